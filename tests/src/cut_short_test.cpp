#include <doctest/doctest.h>

#include "descent/analyzer/facts/store.hpp"
#include "descent/src/report/explanation.hpp"
#include "descent/src/report/findings.hpp"
#include "support/helpers.hpp"

using namespace descent;
using namespace descent::testing;

namespace {

struct Ending {
  std::uint64_t work_to_analyse = 0;
  std::uint64_t work_to_advise = 0;
  std::string json;
};

/// Goes through all that `check` and `explain` report.
Ending report_within(std::uint64_t work, const Input& input) {
  Budget budget;
  budget.end_at_work(work);
  Store store(*input.program());
  Reasoner reasoner(store, budget);
  Analysis analysis = analyse(reasoner, {});
  Ending ending{budget.work(), 0, {}};
  ProgramReport report{
      .subject = {}, .input = input, .analysis = analysis, .recursions = graphs_of_recursions(analysis)};
  report.advice = advise(analysis, reasoner);
  ending.work_to_advise = budget.work();
  for (const auto& entry : report.advice.uses) REQUIRE(!entry.second.empty());
  Text text;
  write_text(text, report);
  write_explanation(text, report, reasoner);
  CHECK(!findings_of(report, Ranges(input.source.text())).verdict.empty());
  ending.json = to_json(report);
  return ending;
}

}  // namespace

TEST_CASE("wherever a limit ends the work, the reports are whole, and say so unless nothing is missing") {
  for (const char* const text :
       {"private def up(i, n) decreases n - i = if i == n then 0 else up(i + 1, n) def main(n: nat) = up(0, n)",
        "def down(n: nat) ensures result == 0 = if n == 0 then 0 else down(n - 1) def f(n) = down(n) + f(n - 1)",
        "private def go(k, n) = if n == 0 then [] + 1 else go(k, k(n)) def main(n: nat) = go(\\x -> x - 1, n)"}) {
    CAPTURE(text);
    const Input input = parse(text);
    const Ending whole = report_within(UINT64_MAX, input);
    std::vector<std::uint64_t> cuts;
    for (std::uint64_t part = 1; part < 25; ++part) cuts.push_back(whole.work_to_analyse * part / 25);
    for (std::uint64_t more = 1; whole.work_to_analyse + more < whole.work_to_advise; more += 1 + more / 3)
      cuts.push_back(whole.work_to_analyse + more);
    int limits = 0;
    for (const std::uint64_t cut : cuts) {
      CAPTURE(cut);
      const std::string json = report_within(cut, input).json;
      const bool has_limit = json.find(R"("limit":"time")") != std::string::npos;
      CHECK((has_limit || json == whole.json));
      limits += has_limit ? 1 : 0;
    }
    CHECK(limits > 30);
  }
}
