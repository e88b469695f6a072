#include "descent/solver/sct/packed_graph.hpp"

#include <cstring>

namespace descent {
namespace {

static_assert(std::endian::native == std::endian::little, "lanes are addressed both as bytes and as bits");

template <class Lane>
Lane with_strictness(Lane lane, bool strict) {
  return static_cast<Lane>(lane | (strict ? lane << (4 * sizeof(Lane)) : 0));
}

template <class Lane>
void extend_narrow(ConstBits packed, std::span<const Arc> call, Bits result) {
  const std::byte* in = std::as_bytes(packed).data();
  std::byte* out = std::as_writable_bytes(result).data();
  for (const Arc arc : call) {
    Lane source;
    Lane target;
    std::memcpy(&source, in + arc.from * sizeof(Lane), sizeof(Lane));
    std::memcpy(&target, out + arc.to * sizeof(Lane), sizeof(Lane));
    target |= with_strictness(source, arc.strict);
    std::memcpy(out + arc.to * sizeof(Lane), &target, sizeof(Lane));
  }
}

void extend_wide(ConstBits packed, std::span<const Arc> call, Bits result, std::size_t lanes) {
  for (const Arc arc : call) {
    for (std::size_t lane = 0; lane < lanes; ++lane) {
      result[arc.to * lanes + lane] |= with_strictness(packed[arc.from * lanes + lane], arc.strict);
    }
  }
}

}  // namespace

GraphPacking::GraphPacking(Index sources)
    : half_(std::clamp<Index>(std::bit_ceil(sources), 4, 32)),
      lanes_(std::max<Index>(1, (sources + half_ - 1) / half_)) {}

void GraphPacking::pack(const SizeChangeGraph& graph, Bits packed) const {
  clear_all(packed);
  graph.for_each_arc([&](Arc arc) {
    const Index bit = (arc.to * lanes_ + arc.from / half_) * 2 * half_ + arc.from % half_;
    set_bit(packed, bit);
    if (arc.strict) set_bit(packed, bit + half_);
  });
}

void GraphPacking::unpack(ConstBits packed, SizeChangeGraph& graph) const {
  graph.clear();
  const int shift = std::countr_zero(half_);
  for_each_bit(packed, [&](Index bit) {
    const Index lane = bit >> (shift + 1);
    graph.add({((lane % lanes_) << shift) + (bit & (half_ - 1)), lane / lanes_, (bit & half_) != 0});
  });
}

void GraphPacking::extend(ConstBits packed, std::span<const Arc> call, Bits result) const {
  clear_all(result);
  switch (half_) {
    case 4: return extend_narrow<std::uint8_t>(packed, call, result);
    case 8: return extend_narrow<std::uint16_t>(packed, call, result);
    case 16: return extend_narrow<std::uint32_t>(packed, call, result);
    default: return extend_wide(packed, call, result, lanes_);
  }
}

}  // namespace descent
