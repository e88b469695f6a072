#pragma once

#include <deque>
#include <functional>
#include "descent/solver/budget.hpp"
#include "descent/src/read/lower/draft.hpp"

namespace descent {

/// Which functions each expression of a draft may be, or hold. Calls of one function are not told apart.
class Flows {
 public:
  /// The first functions may be called from outside, but for those of the prelude.
  Flows(const Draft& draft, Index written, Budget& budget);

  struct Functions {
    /// By constructor.
    std::set<Index> closures{};
    bool is_unknown = false;
    friend auto operator<=>(const Functions&, const Functions&) = default;
  };

  /// The calls and comparisons that may meet a function, each with the function that it stands in.
  [[nodiscard]] const std::vector<std::pair<Index, Index>>& uses() const { return uses_; }
  [[nodiscard]] Functions at(Index expression) const;
  /// The closures that whoever has the value can get from it by taking data apart and calling what is there. It is
  /// itself among them only if it can be got in that way.
  [[nodiscard]] std::set<Index> within(Index expression) const;
  /// The closures that an unknown function there may have kept from earlier calls.
  [[nodiscard]] std::set<Index> kept_by(Index expression) const;
  /// Whether the closure can be got from its own arguments, by taking them apart, calling them, or being called by
  /// them.
  [[nodiscard]] bool may_be_passed_itself(Index closure) const;

 private:
  struct Held {
    enum class Kind : std::uint8_t {
      /// It comes from outside, and has none of the program's closures in it.
      outside,
      /// It comes from a function that has been handed closures, and may have any of those in it. They are at
      /// the place `index`.
      handed_back,
      closure,
      /// `index` is the expression that constructs it.
      record
    };
    Kind kind = Kind::outside;
    Index index = 0;
    friend auto operator<=>(const Held&, const Held&) = default;
  };
  struct Place {
    std::set<Held> held;
    /// Those that the watchers have been told of.
    std::vector<Held> told;
    std::deque<std::function<void(Held)>> watchers;
  };

  [[nodiscard]] Index slot(Index function, Index number) const { return results_[function] + 1 + number; }
  [[nodiscard]] Index parameter(Index function, Index position) const;
  Index new_place();
  void add(Index place, Held held);
  void watch(Index place, const std::function<void(Held)>& watcher);
  void connect(Index from, Index to);
  void settle();

  Index handed_by(Index function);
  void read(Index id, Index function);
  void read_pattern(Index id, Index place, Index function);
  void read_field(Index whole, Index constructor, Index position, Index field);
  void read_application(Index id);
  /// All that comes to the place is taken apart and called, on what is at `arguments`.
  void let_escape(Index place, Index arguments);

  const Draft& draft_;
  const Program& program_;
  Budget& budget_;
  /// The first are those of the expressions.
  std::deque<Place> places_;
  /// By function. The places of its slots follow.
  std::vector<Index> results_;
  Index outside_ = 0;
  /// By user: the place of what has been handed to unknown functions.
  std::map<Index, Index> handed_;
  std::set<std::pair<Index, Index>> connected_;
  std::vector<std::pair<Index, Held>> untold_;
  std::vector<std::pair<Index, Index>> uses_;
};

}  // namespace descent
