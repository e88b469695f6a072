#include "support/soundness.hpp"

#include <doctest/doctest.h>

using namespace descent;
using namespace descent::testing;

TEST_CASE("all claims about random programs and rewrite systems hold on real runs, at every rung") {
  Tally tally;
  for (std::uint64_t seed = 1; seed <= 240; ++seed)
    CHECK(check_seed(seed, {.every_rung = true}, tally).value_or("") == "");
  for (const char* kind :
       {"arcs checked", "summaries checked", "norm bounds checked", "looping calls run",
        "verdicts confirmed by the checker", "invariants checked", "kept contracts checked", "proved hints checked"})
    CHECK_MESSAGE(tally[kind] > 50, kind);
  for (const char* rung : {"structural", "mcs-direct", "sizes", "measures", "norms"})
    CHECK_MESSAGE(tally[std::string("recursions proved by ") + rung] > 0, rung);
}
