#pragma once

#include "descent/solver/random.hpp"

namespace descent::course {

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

struct DraftStyle {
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
};

struct ProgramDraft {
  std::string text;
  std::size_t calls = 0;
};

/// A program in the way that people write them. It tests its counters, lists and trees one after another, has a result
/// for a base case, and otherwise goes on with one of them smaller. It need not terminate.
[[nodiscard]] ProgramDraft draft_program(const DraftStyle& style, Random& random);

}  // namespace descent::course
