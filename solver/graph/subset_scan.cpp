// Highway compiles this file once per instruction set and the best one is picked at run time.
#include "descent/solver/graph/subset_scan.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "descent/solver/graph/subset_scan.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace descent::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

template <bool want_subset>
std::size_t find(const Scan& scan, std::size_t first) {
  const hn::CappedTag<Word, scan_block> tag;
  const std::size_t lanes = hn::Lanes(tag);
  const std::size_t words = scan.set.size();
  const auto zero = hn::Zero(tag);
  const auto signature = hn::Set(tag, scan.signature);
  for (std::size_t base = first / lanes * lanes; base < scan.members; base += lanes) {
    const Word* column = scan.blocks + base / scan_block * scan_block * (words + 1) + base % scan_block;
    const auto signatures = hn::LoadU(tag, column);
    auto excess = want_subset ? hn::AndNot(signature, signatures) : hn::AndNot(signatures, signature);
    std::size_t w = 0;
    for (; w < words && !hn::AllFalse(tag, hn::Eq(excess, zero)); ++w) {
      const auto stored = hn::LoadU(tag, column + (w + 1) * scan_block);
      const auto wanted = hn::Set(tag, scan.set[w]);
      excess = hn::Or(excess, want_subset ? hn::AndNot(wanted, stored) : hn::AndNot(stored, wanted));
    }
    if (w < words) continue;
    const auto in_range = hn::AndNot(hn::FirstN(tag, first > base ? first - base : 0),
                                     hn::FirstN(tag, std::min(lanes, scan.members - base)));
    const std::intptr_t lane = hn::FindFirstTrue(tag, hn::And(hn::Eq(excess, zero), in_range));
    if (lane >= 0) return base + static_cast<std::size_t>(lane);
  }
  return scan.members;
}

std::size_t subset_kernel(const Scan& scan, std::size_t first) { return find<true>(scan, first); }
std::size_t superset_kernel(const Scan& scan, std::size_t first) { return find<false>(scan, first); }

}  // namespace descent::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace descent {
namespace {

struct Kernels {
  std::size_t (*subset)(const Scan&, std::size_t);
  std::size_t (*superset)(const Scan&, std::size_t);
};

// Highway's own dispatcher is in its shared library, which calibrates a timer for 3 ms on loading.
// That is longer than most problems take, so the processor is asked directly.
Kernels best_kernels() {
#if HWY_ARCH_X86_64 && (HWY_TARGETS & HWY_AVX3)
  if (__builtin_cpu_supports("avx512vl") && __builtin_cpu_supports("avx512dq") && __builtin_cpu_supports("avx512bw")) {
    return {N_AVX3::subset_kernel, N_AVX3::superset_kernel};
  }
#endif
#if HWY_ARCH_X86_64 && (HWY_TARGETS & HWY_AVX2)
  if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi2")) {
    return {N_AVX2::subset_kernel, N_AVX2::superset_kernel};
  }
#endif
  return {HWY_STATIC_DISPATCH(subset_kernel), HWY_STATIC_DISPATCH(superset_kernel)};
}

const Kernels& kernels() {
  static const Kernels chosen = best_kernels();
  return chosen;
}

}  // namespace

std::size_t find_subset(const Scan& scan, std::size_t first) { return kernels().subset(scan, first); }
std::size_t find_superset(const Scan& scan, std::size_t first) { return kernels().superset(scan, first); }

}  // namespace descent
#endif
