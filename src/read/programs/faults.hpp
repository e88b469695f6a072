#pragma once

#include <functional>
#include <set>
#include "descent/src/read/text/source.hpp"

namespace descent {

/// The errors of a file, and the definitions that they break.
class Faults {
 public:
  void add(InputError error, Index owner);
  /// For a name that is wrong. It gives no error if a broken declaration may have been meant to define it.
  void add_unknown(const std::string& name, Index owner, const std::function<InputError()>& error);
  [[nodiscard]] bool may_define(const std::string& name) const { return lost_names.contains(name); }
  [[nodiscard]] bool is_empty() const { return errors_.empty(); }
  /// Whether the reading is to stop.
  [[nodiscard]] bool is_full() const;
  /// The first in the text, with the others. There must be one.
  [[nodiscard]] InputError all() const;

  /// Functions, and numbers beyond them for lemmas.
  std::set<Index> broken;
  std::set<std::string> lost_names;
  bool has_broken_type = false;

 private:
  std::vector<InputError> errors_;
  std::set<std::pair<Index, std::string>> messages_;
};

}  // namespace descent
