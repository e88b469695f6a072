#pragma once

#include "descent/src/read/lower/forms.hpp"
#include "descent/src/read/programs/unclear.hpp"

namespace descent {

/// The functions of a first-order program that is made from a higher-order one. The written ones keep their numbers.
class Copies {
 public:
  /// A function, or else a local function's value, for arguments of some forms. The value comes first among those.
  struct Key {
    Index function = no_index;
    std::vector<Form> forms;
    /// If it is not the local function that is meant, but a part of one of its hints.
    Index hint_part = no_index;
    friend bool operator<(const Key& a, const Key& b) {
      return std::tie(a.function, a.forms, a.hint_part) < std::tie(b.function, b.forms, b.hint_part);
    }
  };

  /// In which the copies get their bodies. The heaviest is the one that is passed most functions.
  enum class Order : std::uint8_t { as_found, heaviest_first };

  Copies(const Program& source, const FunctionValues& values, Closures& closures, const Texts& texts, Order order,
         Program& target);

  /// Declares the copy if it is new. `user` is the written function that it is for.
  Index copy_for(const Key& key, const std::string& user, Span call);

  /// What stands for a call, with that many arguments, of a function that is not known.
  Index unknown_function(Index arity, Span call);

  /// What stands for a body that cannot be made first-order.
  Index unclear(const Unclear& doubt);

  /// The next one that needs its body.
  struct Task {
    Index copy;
    Key key;
    std::string user;
  };
  std::optional<Task> take();

  [[nodiscard]] const Function& original_of(const Key& key) const;

 private:
  void add_task(const Task& task);
  std::string unique(const std::string& name);
  Function head_for(const Key& key, Span call);
  void copy_hints(const Key& key, Index copy, const std::string& user, Span call);

  const Program& source_;
  const FunctionValues& values_;
  Closures& closures_;
  const Texts& texts_;
  Order order_;
  Program& target_;
  std::map<Key, Index> numbers_;
  std::map<Index, Index> unknown_functions_;
  std::map<std::string, Index> uses_of_names_;
  /// By where they are written.
  std::map<Index, Index> unclear_functions_;
  /// By weight.
  std::multimap<std::size_t, Task, std::greater<>> tasks_;
};

}  // namespace descent
