#pragma once

#include "descent/src/course/marking/marking.hpp"

// One for each kind of answer. Each adds to the marking as it goes, so that what is found before a limit stands.

namespace descent::course {

void mark_graphs(const Challenge& challenge, const Source& answer, Marking& marking, Budget& budget);
void mark_cycle(const Challenge& challenge, const Source& answer, Marking& marking, Budget& budget);
void mark_ranking(const Challenge& challenge, const Source& answer, Marking& marking, Budget& budget);
void mark_loop(const Challenge& challenge, const Source& answer, Marking& marking, Budget& budget);

/// Has the checker confirm the outcome for these graphs. The marking keeps the first finding that is not `valid`.
void confirm_graphs(const ConstraintProblem& problem, const Outcome& outcome, Marking& marking, Budget& budget);
/// The same for a certificate of claims.
void confirm_claims(const Input& input, const std::string& certificate, Marking& marking, Budget& budget);

/// Names the calls of a cycle on which nothing descends.
[[nodiscard]] Remark remark_on_cycle(std::string message, const Problem& graphs, const CallSequence& cycle);

}  // namespace descent::course
