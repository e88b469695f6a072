#include <doctest/doctest.h>

#include <filesystem>

#include "descent/analyzer/facts/store.hpp"
#include "descent/analyzer/inputs/small_inputs.hpp"
#include "descent/model/interpreter.hpp"
#include "support/certificates.hpp"
#include "support/helpers.hpp"

using namespace descent;
using namespace descent::testing;

namespace {

/// Stops a run in which a call leads to itself.
class Repetition : public RunObserver {
 public:
  bool enter(Index /*site*/, const Invocation& call) override {
    const bool is_new = !contains(waiting_, call);
    waiting_.push_back(call);
    return is_new;
  }
  void leave(const Value& /*result*/) override { waiting_.pop_back(); }

 private:
  std::vector<Invocation> waiting_;
};

/// Holds the confirmed verdicts against runs, and against a fresh analysis.
void require_true(const checker::Finding& finding, const Program& program) {
  Budget budget({.seconds = 2});
  Store store(program);
  Reasoner reasoner(store, budget);
  const Analysis analysis = analyse(reasoner, {});
  budget = Budget();
  for (const auto& entry : finding.functions) {
    const Index function = program.find_function(entry.first).value();
    const ProgramVerdict verdict = analysis.functions.at(function).verdict;
    REQUIRE((verdict == ProgramVerdict::unknown || name_of(verdict) == entry.second));
    if (entry.second != "terminates") continue;
    for (const Invocation& call : small_calls(reasoner.symbolic(), function, 20)) {
      Repetition repetition;
      REQUIRE(run(program, call, {.fuel = 12, .observer = &repetition}, budget).end != RunResult::End::stopped);
    }
  }
}

}  // namespace

TEST_CASE("after one change in a program or its certificate, no false verdict is confirmed") {
  std::vector<std::filesystem::path> files;
  for (const char* folder : {"/samples/ladder", "/tests/data/version1/certified"}) {
    for (const auto& entry : std::filesystem::directory_iterator(std::string(DESCENT_SOURCE_DIR) + folder)) {
      if (entry.path().extension() == ".fun" || entry.path().extension() == ".trs") files.push_back(entry.path());
    }
  }
  std::sort(files.begin(), files.end());
  int refused = 0;
  int accepted = 0;
  Random random(1);
  for (const std::filesystem::path& file : files) {
    Budget budget;
    const Input input = load_input(file, std::nullopt, budget);
    const std::string certificate = certificate_of(input);
    REQUIRE_MESSAGE(check(input, certificate).verdict != "unknown", file);
    for (int trial = 0; trial < 130; ++trial) {
      const std::string text = trial % 3 == 0 ? input.source.text() : mutated_program(input.source.text(), random);
      const std::string proof = trial % 3 == 1 ? certificate : mutated_certificate(certificate, random);
      if (refusal(text, format_of(file, std::nullopt)) != "accepted" ||
          (text == input.source.text() && proof == certificate))
        continue;
      CAPTURE(text);
      CAPTURE(proof);
      const Input changed = parse(text, format_of(file, std::nullopt));
      const checker::Finding finding = check(changed, proof, 2);
      ++(finding.certificate == checker::Finding::Certificate::valid ? accepted : refused);
      if (!finding.functions.empty() && text != input.source.text()) require_true(finding, *changed.program());
    }
  }
  MESSAGE(accepted << " accepted, " << refused << " refused");
  CHECK(accepted > 50);
  CHECK(refused > 1000);
}
