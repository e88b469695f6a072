#include "descent/src/report/containment.hpp"

#include "descent/src/report/json.hpp"

namespace descent {
namespace {

std::string verdict_of(const ContainmentReport& report) {
  if (report.outcome.verdict == Containment::unknown) return "unknown";
  return fmt::format("{}{}", report.outcome.verdict == Containment::contained ? "" : "not-",
                     report.files.size() == 2 ? "contained" : "universal");
}

std::vector<std::string> spelled(const ContainmentReport& report, const std::vector<Index>& word) {
  return describe_each(word, [&](Index letter) { return report.letters[letter]; });
}

}  // namespace

void write_text(Text& text, const ContainmentReport& report) {
  const ContainmentOutcome& outcome = report.outcome;
  text.line(0, "{}: {}{}", join(report.files, " in "), text.verdict(verdict_of(report)),
            outcome.limit ? " (" + limit_text(*outcome.limit) + ")" : "");
  if (outcome.verdict == Containment::not_contained) {
    text.line(
        2, "{}",
        report.files.size() == 2 ? "The first accepts this word, and the second rejects it:" : "It rejects this word:");
    text.line(2, "prefix: {}",
              outcome.word.prefix.empty() ? "(empty)" : join(spelled(report, outcome.word.prefix), ", "));
    text.line(2, "cycle:  {}", join(spelled(report, outcome.word.cycle), ", "));
  }
  if (outcome.rank) text.line(2, "the least rank that shows it is {}", *outcome.rank);
  if (outcome.verdict == Containment::unknown && !outcome.limit)
    text.line(2, "no word shows a failure within the bound on ranks, but a higher bound might");
  if (!report.with_stats) return;
  text.line(2, "explored {}; read in {}, solved in {}", outcome.explored, duration_text(report.timing.read_seconds),
            duration_text(report.timing.solve_seconds));
}

std::string to_json(const ContainmentReport& report) {
  const ContainmentOutcome& outcome = report.outcome;
  Json json;
  json.object([&] {
    json.field("file", report.files.front());
    if (report.files.size() == 2) json.field("second_file", report.files.back());
    json.field("verdict", verdict_of(report));
    if (outcome.limit) json.field("limit", name_of(*outcome.limit));
    json.field("seconds", report.timing.read_seconds + report.timing.solve_seconds);
    if (outcome.verdict == Containment::not_contained) {
      json.key("word").object([&] {
        json.key("prefix").array(spelled(report, outcome.word.prefix));
        json.key("cycle").array(spelled(report, outcome.word.cycle));
      });
    }
    if (outcome.rank) json.field("rank", *outcome.rank);
    if (!report.with_stats) return;
    json.key("stats").object([&] {
      json.field("explored", outcome.explored);
      json.field("read_seconds", report.timing.read_seconds);
      json.field("solve_seconds", report.timing.solve_seconds);
    });
  });
  return json.line();
}

}  // namespace descent
