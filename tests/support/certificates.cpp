#include "support/certificates.hpp"

#include <regex>
#include "descent/analyzer/facts/store.hpp"
#include "descent/src/report/certificate/certificate.hpp"

namespace descent::testing {
namespace {

std::vector<std::smatch> matches(const std::string& text, const std::regex& pattern) {
  return {std::sregex_iterator(text.begin(), text.end(), pattern), {}};
}

std::string with_step_changed(std::string text, Random& random) {
  std::vector<std::size_t> starts;
  for (std::size_t at = 0; (at = text.find("{\"rule\"", at)) != std::string::npos; ++at) starts.push_back(at);
  if (starts.empty()) return text;
  const std::size_t start = starts[random.below(starts.size())];
  std::size_t end = start + 1;
  for (int depth = 1; depth > 0; ++end) depth += (text[end] == '{' ? 1 : 0) - (text[end] == '}' ? 1 : 0);
  if (random.chance(0.3)) return text.insert(start, text.substr(start, end - start) + ",");
  if (text[end] == ',') return text.erase(start, end - start + 1);
  return text[start - 1] == ',' ? text.erase(start - 1, end - start + 1) : text.erase(start, end - start);
}

}  // namespace

std::string certificate_of(Analysis analysis, Reasoner& reasoner) {
  const Evidence evidence = add_evidence(analysis, reasoner);
  return program_certificate(analysis, evidence, {}, reasoner.symbolic());
}

std::string certificate_of(const Input& input) {
  Budget budget;
  if (const auto* const file = std::get_if<GraphFile>(&input.content)) {
    const Outcome outcome = solve_exactly(file->problem, {}, budget);
    const bool terminates = outcome.verdict == Verdict::terminates;
    return graph_certificate(
        file->problem, outcome,
        terminates ? std::optional(find_evidence(file->problem, Means::all, budget)) : std::nullopt, {}, budget);
  }
  Store store(*input.program());
  Reasoner reasoner(store, budget);
  return certificate_of(analyse(reasoner, {}), reasoner);
}

checker::Finding check(const Input& input, const std::string& certificate, double seconds) {
  Budget budget({.seconds = seconds});
  try {
    return checker::verify(input, Source(certificate), budget);
  } catch (const InputError& error) {
    return {.certificate = checker::Finding::Certificate::invalid, .message = error.what()};
  }
}

std::string mutated_certificate(std::string text, Random& random) {
  if (random.chance(0.2)) return with_step_changed(std::move(text), random);
  std::vector<std::size_t> places;
  for (std::size_t at = text.find("verdict"); at < text.size(); ++at) {
    if (std::string_view("0123456789.=>").find(text[at]) != std::string_view::npos) places.push_back(at);
  }
  if (places.empty()) return text;
  char& chosen = text[places[random.below(places.size())]];
  chosen = std::isdigit(chosen) != 0 ? static_cast<char>('0' + (chosen - '0' + 1 + random.below(3)) % 4)
                                     : ".=>"[random.below(3)];
  return text;
}

std::string mutated_program(std::string text, Random& random) {
  static const std::regex token(R"(\b[0-9]+\b|\b[a-zA-Z_]\w*| [-+*/%] | (?:[<>]=?|[=!]=) )");
  static const std::regex keyword(
      "def|data|if|then|else|match|with|end|let|in|when|as|nat|format|TRS|fun|rule|VAR|RULES");
  const std::size_t last_heading = std::min(text.find("(rule"), text.find("def "));
  std::vector<std::smatch> tokens = matches(text, token);
  std::erase_if(tokens, [&](const std::smatch& each) {
    return (last_heading != std::string::npos && static_cast<std::size_t>(each.position()) < last_heading) ||
           std::regex_match(each.str(), keyword);
  });
  const std::smatch& chosen = tokens[random.below(tokens.size())];
  std::vector<std::string> options;
  for (const std::smatch& each : tokens) {
    if (std::isalpha(each.str()[0]) != 0 && (*each[0].second == '(') == (*chosen[0].second == '('))
      options.push_back(each.str());
  }
  if (std::isdigit(chosen.str()[0]) != 0 || options.empty()) options = {"0", "1", "2", "3"};
  if (chosen.str()[0] == ' ') options = {" + ", " - ", " * ", " / ", " % "};
  if (chosen.str().find_first_of("<>=") != std::string::npos) options = {" < ", " <= ", " > ", " >= ", " == ", " != "};
  return text.replace(static_cast<std::size_t>(chosen.position()), static_cast<std::size_t>(chosen.length()),
                      options[random.below(options.size())]);
}

}  // namespace descent::testing
