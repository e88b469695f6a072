#pragma once

#include "descent/solver/names.hpp"
#include "descent/solver/random.hpp"
#include "descent/src/generate/free_code.hpp"

namespace descent::generate {

/// The mistakes that people make.
enum class Slip : std::uint8_t {
  /// A counter is tested for 0 alone, and may be negative.
  lost_kind,
  /// A counter may step over its bound.
  exact_bound,
  /// An argument seems to be smaller, and is not always.
  no_progress,
  /// One call undoes what another gains.
  seesaw,
  none
};

struct Style {
  /// Chooses its names.
  std::size_t theme = 0;
  /// Arguments may change places, and one may be set afresh while another falls.
  bool mixes_arguments = false;
  /// A second function, which the first may call and be called by.
  bool has_helper = false;
  /// Some parameters count up to a bound.
  bool counts_up = false;
  /// It is made now and then.
  Slip slip = Slip::none;
  /// Without it, all functions are free ones.
  bool has_plan = true;
  /// At most so many free functions come first.
  Index free_functions = 0;
  /// The chance that a test, an argument or a result leaves the plan, and is a free expression.
  double wildness = 0;
  Palette palette{};
};

enum class Manner : std::uint8_t { everyday, mixed, free, numeric };

inline constexpr NameTable<Manner, 4> manner_names{
    {{Manner::everyday, "everyday"}, {Manner::mixed, "mixed"}, {Manner::free, "free"}, {Manner::numeric, "numeric"}}};

/// Draws the rest of a style, and without a manner that too.
[[nodiscard]] Style style_for(std::optional<Manner> manner, Random& random);

struct ProgramDraft {
  std::string text;
  std::size_t calls = 0;
};

/// A `.fun` program, which need not terminate. Its planned functions are written as people write them: they test their
/// counters, lists and trees one after another, have a result for a base case, and otherwise go on with one of them
/// smaller. Its free functions and expressions follow only their types.
[[nodiscard]] ProgramDraft draft_program(const Style& style, Random& random);

/// The type of a drafted function's parameter, as `FreeCode` names types, or `r` for a planned function's tree.
[[nodiscard]] char type_of_parameter(std::string_view name);

}  // namespace descent::generate
