#pragma once

#include <map>

#include "descent/src/report/findings.hpp"

namespace descent {

/// Uses the findings on an earlier text again, for the functions that an edit cannot have affected.
///
/// A function's *narrow* key stands for its own text, that of all it can call, and all that is not a function, such as
/// data types and lemmas. If the function ends on all arguments, its findings depend on no more. Otherwise they also
/// say how it is used, and then the *wide* key counts, which takes in the narrow keys of all that can call it.
class Memo {
 public:
  Memo(const Input& input, const Ranges& ranges, const Findings& previous);

  /// What is left to analyse.
  [[nodiscard]] const Reuse& reuse() const { return reuse_; }
  /// By function.
  [[nodiscard]] const std::vector<std::uint64_t>& narrow_keys() const { return narrow_keys_; }

  /// Adds what has been kept to the findings on the rest. If those are final, gives them their keys.
  void complete(Findings& findings, const Analysis& analysis) const;

 private:
  using Key = std::uint64_t;

  void find_units();
  [[nodiscard]] Key key_of_the_rest() const;
  [[nodiscard]] Key own_key(Index function) const;
  void make_keys();
  void take_over(const Findings& previous);
  void choose_work(const std::vector<Index>& changed);

  const std::string& text_;
  const Program& program_;
  const Ranges& ranges_;
  /// From each function to its callees, and to the expressions of its hints.
  std::vector<Edge> edges_;
  StrongComponents components_;
  /// The top-level definitions, in order.
  std::vector<Span> units_;
  // By function:
  std::vector<Key> narrow_keys_;
  std::vector<Key> wide_keys_;
  std::set<Index> copied_;
  std::map<Index, FunctionFindings> kept_;
  Reuse reuse_;
};

}  // namespace descent
