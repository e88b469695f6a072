#pragma once

#include "descent/analyzer/driver/analysis.hpp"
#include "descent/src/course/task.hpp"
#include "descent/src/report/confirmation.hpp"

namespace descent::course {

/// Later ones weigh more.
enum class Grade : std::uint8_t { right, unknown, wrong };

inline constexpr NameTable<Grade, 3> grade_names{
    {{Grade::right, "right"}, {Grade::unknown, "unknown"}, {Grade::wrong, "wrong"}}};

/// All but the message may be empty.
struct Remark {
  std::string message;
  /// The name of the call that it is about.
  std::string call{};
  /// A call to run, values for a call of a graph problem, or the names of a cycle.
  std::string counterexample{};
  /// One that is false or open.
  std::string arc{};
  std::string missing_arc{};
  std::vector<std::string> cycle{};
};

struct Marking {
  /// `right` comes with a proof, and `wrong` with evidence in a remark.
  Grade grade = Grade::right;
  std::vector<Remark> remarks{};
  /// Why the answer cannot be read. It is then `unknown`.
  std::optional<InputError> error{};
  std::optional<Limit> limit{};
  /// Of a right answer, if the checker was asked.
  Confirmation confirmation{};

  void add(Grade at_best, Remark remark) {
    grade = std::max(grade, at_best);
    remarks.push_back(std::move(remark));
  }
};

/// What an answer is to.
struct Challenge {
  const Input& input;
  Kind kind = Kind::graphs;
  /// Its rung is the abstraction that graphs and cycles are held against.
  AnalysisOptions analysis{};
  /// If only one recursion is asked about: a function of it.
  std::optional<std::string> recursion{};
  bool is_verified = false;
};

/// An answer that cannot be read, or a budget that ends, is part of the outcome.
[[nodiscard]] Marking mark(const Challenge& challenge, const Source& answer, Budget& budget);

/// For what is known only by a limit, or by an error.
[[nodiscard]] Marking cut_short(Limit limit, Marking so_far = {});
[[nodiscard]] Marking unreadable(const InputError& error);

}  // namespace descent::course
