#pragma once

#include "descent/src/report/check_program.hpp"
#include "descent/src/report/ranges.hpp"

namespace descent {

// What there is to say about a text, tied to its places. The playground, the language server and SARIF all show this.

/// Words at a place.
struct Note {
  Range range{};
  std::string text{};
};

enum class Concern : std::uint8_t {
  error,
  warning,
  loops,
  no_descent,
  unknown,
  broken_contract,
  false_hint,
  open_hint,
  unconfirmed
};

inline constexpr NameTable<Concern, 9> concern_names{{{Concern::error, "error"},
                                                      {Concern::warning, "warning"},
                                                      {Concern::loops, "loops"},
                                                      {Concern::no_descent, "no-descent"},
                                                      {Concern::unknown, "unknown"},
                                                      {Concern::broken_contract, "broken-contract"},
                                                      {Concern::false_hint, "false-hint"},
                                                      {Concern::open_hint, "open-hint"},
                                                      {Concern::unconfirmed, "unconfirmed"}}};

/// Whether something is known to be wrong, and not merely in doubt.
constexpr bool is_severe(Concern concern) {
  return concern == Concern::error || concern == Concern::loops || concern == Concern::no_descent;
}

struct Mark {
  Concern concern = Concern::error;
  Note note{};
  /// The calls of a cycle.
  std::vector<Note> related{};
  /// A suggested contract, and the replacements that put it in.
  std::string fix{};
  std::vector<Note> edits{};
};

struct FunctionFindings {
  /// Its name.
  Note name{};
  Range whole{};
  /// Empty while it is being worked on.
  std::string verdict{};
  /// The reason, with the measure; and then what holds at its calls.
  std::vector<std::string> details{};
  std::vector<Mark> marks{};
  bool is_private = false;
  /// What these findings depend on, if they may be used again. See `Memo`.
  std::string key{};
  // These are not written out.
  /// Its number in the program.
  Index function = no_index;
  bool depends_on_callers = false;
};

struct Findings {
  /// A verdict, or `error`. It is empty while that is being worked on.
  std::string verdict{};
  /// Whether no fuller findings will follow.
  bool is_final = true;
  std::vector<FunctionFindings> functions{};
  /// Those that belong to no function.
  std::vector<Mark> marks{};
  std::vector<Note> constructors{};
  /// The top-level definitions, each with a key for its text. See `Memo`.
  std::vector<Note> units{};
  /// What the next analysis need not do again. See `SavedWork`.
  std::vector<std::string> work{};

  [[nodiscard]] std::vector<const Mark*> all_marks() const;
};

/// Unless they are final, what is not settled gets no verdict.
[[nodiscard]] Findings findings_of(const ProgramReport& report, const Ranges& ranges, bool is_final = true);
[[nodiscard]] Findings findings_of(const GraphReport& report, const GraphFile& file, const Ranges& ranges);
/// Without the text, columns are taken to count UTF-16 units.
[[nodiscard]] Findings findings_of(const InputError& error, const Ranges* ranges = nullptr);
/// For a file whose other definitions have been analysed.
void add_errors(Findings& findings, const InputError& errors, const Ranges& ranges);
[[nodiscard]] Findings findings_of(Limit limit);

}  // namespace descent
