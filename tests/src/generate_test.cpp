#include <doctest/doctest.h>

#include "descent/src/generate/edits.hpp"
#include "descent/src/generate/programs.hpp"
#include "descent/src/generate/shrink.hpp"
#include "support/helpers.hpp"

using namespace descent;
using namespace descent::testing;

namespace {

/// The code as it is read, without its positions.
std::vector<std::vector<Index>> code_of(const std::string& text) {
  const Input input = parse(text);
  std::vector<std::vector<Index>> code;
  for (const Expression& each : input.program()->expressions) {
    code.push_back({static_cast<Index>(each.kind), static_cast<Index>(each.primitive), each.index});
    code.back().insert(code.back().end(), each.operands.begin(), each.operands.end());
  }
  return code;
}

std::string shrunk_to_division(std::string text, Format format) {
  Budget budget;
  const auto divides = [&](const std::string& candidate) {
    if (format == Format::fun) static_cast<void>(parse(candidate));
    return candidate.find('/') != std::string::npos;
  };
  generate::shrink(text, format, divides, budget);
  return text;
}

}  // namespace

TEST_CASE("programs of every manner can be read, and mean the same when they are tidied") {
  std::size_t saved = 0;
  for (std::uint64_t seed = 0; seed < 800; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    Budget budget;
    const generate::Style style = generate::style_for({}, random);
    const std::string text = generate::draft_program(style, random).text;
    const std::string tidy = generate::without_idle_brackets(text, budget);
    saved += text.size() - tidy.size();
    CHECK(code_of(tidy) == code_of(text));
    CHECK(code_of(generate::compacted(text, budget)) == code_of(text));
  }
  CHECK(saved > 4000);
}

TEST_CASE("the shrinker keeps only what the property needs") {
  CHECK(shrunk_to_division("one\nf = (a + ((b * (c)) / (d - e)))\nthree\n", Format::ari) == "f = ( / )\n");
  CHECK(shrunk_to_division(R"(data Shape = Dot | Box(width: nat, height)  # A comment.
                              private def area(shape: Shape, scale) requires scale > 0 =
                                match shape with Dot -> 0 | Box(w, h) when w > 1 -> let side = w * h in side / scale end
                              def main(n) = area(Box(n, n), 2))",
                           Format::fun) == "def f() = 0 / 0\n");
}

TEST_CASE("a shrinker that runs out of work leaves the smallest text so far") {
  std::string text = "def one() = 1\ndef three() = 3\n";
  Budget budget;
  int kept = 0;
  const auto keeps_once = [&](const std::string& /*candidate*/) {
    return ++kept == 1 ? true : throw LimitReached(Limit::time);
  };
  CHECK_THROWS_AS(generate::shrink(text, Format::fun, keeps_once, budget), LimitReached);
  CHECK(text == "def one() = 1\n");
}
