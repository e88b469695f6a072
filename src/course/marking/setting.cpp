#include "descent/src/course/marking/setting.hpp"

#include "descent/analyzer/symbolic/term_copier.hpp"
#include "descent/src/course/marking/markers.hpp"
#include "descent/src/report/certificate/certificate.hpp"
#include "descent/src/report/graph_text.hpp"
#include "descent/src/report/loop_text.hpp"

namespace descent::course {
namespace {

Index in_skeleton(std::string_view kind, Index number, const Program& skeleton) {
  return skeleton.find_function(fmt::format("{}_{}", kind, number)).value();
}

/// Hints may change the numbers of what the reader makes, but not the names.
Index counterpart(Index function, const Program& original, const Program& annotated) {
  const std::optional<Index> found =
      &original == &annotated ? function : annotated.find_function(original.functions[function].name);
  if (!found) throw InputError("a measure must not pass functions of its own to those of the program");
  return *found;
}

bool is_arithmetic_only(const std::vector<Term>& numbers, const Terms& terms) {
  bool is_so = true;
  terms.walk(numbers, [&](Term part) {
    const Op op = terms[part].op;
    return is_so = is_so && op != Op::construct && op != Op::field && op != Op::result && op != Op::is_constructor &&
                   op != Op::fold && op != Op::fold_test;
  });
  return is_so;
}

}  // namespace

Setting::Setting(const Challenge& challenge, const Outline& outline, std::vector<MeasureText> measures,
                 const Source& answer, Budget& budget)
    : challenge_(challenge),
      outline_(outline),
      measures_(std::move(measures)),
      has_measures_apart_(outline.program != nullptr &&
                          (outline.program->is_smtlib || outline.program->is_rewrite_system())),
      annotated_(annotate(answer, budget)),
      store_(*input().program(), challenge.analysis.effort),
      reasoner_(store_, budget),
      judge_(reasoner_, options()) {
  const CallGraph& calls = reasoner_.calls();
  for (Index f = 0; f < outline.graphs.functions.size(); ++f)
    functions_.push_back(outline.program == nullptr ? in_skeleton("function", f, program())
                                                    : counterpart(outline.functions[f], *outline.program, program()));
  if (outline.program == nullptr) {
    for (Index c = 0; c < outline.graphs.calls.size(); ++c)
      sites_.push_back(calls.sites_of(in_skeleton("call", c, program())).front());
    return;
  }
  const CallGraph written(*outline.program);
  for (Index c = 0; c < outline.sites.size(); ++c) {
    const Index caller = outline.graphs.calls[c].from;
    const std::span<const Index> before = written.sites_of(outline.functions[caller]);
    const std::span<const Index> after = calls.sites_of(functions_[caller]);
    if (before.size() != after.size())
      throw InputError("a measure must not pass functions of its own to those of the program");
    sites_.push_back(after[outline.sites[c] - before.front()]);
  }
}

const Input& Setting::input() const {
  return annotated_ && !has_measures_apart_ ? annotated_->input : challenge_.input;
}

std::optional<Annotated> Setting::annotate(const Source& answer, Budget& budget) const {
  if (outline_.program != nullptr && measures_.empty()) return std::nullopt;
  const bool is_fun = outline_.program != nullptr && !has_measures_apart_;
  return (is_fun ? with_hints : skeleton_with_hints)(challenge_.input, outline_, measures_, answer, budget);
}

AnalysisOptions Setting::options() const {
  AnalysisOptions options = challenge_.analysis;
  if (options.entry) options.entry = counterpart(*options.entry, *outline_.program, program());
  return options;
}

std::optional<Term> Setting::known_node(Index function, const std::string& name) {
  // A local function gains a parameter for each outer variable that only a measure mentions.
  const Function& own = program().functions[functions_[function]];
  std::vector<std::string> parameters = outline_.graphs.functions[function].parameters;
  if (own.arity() != parameters.size())
    parameters = describe_each(own.parameters, [](const Parameter& each) { return each.name; });
  if (const auto found = std::ranges::find(parameters, name); found != parameters.end())
    return terms().size(terms().parameter(static_cast<Index>(found - parameters.begin())));
  const Index component = reasoner_.calls().component_of(functions_[function]);
  const auto [entry, is_new] = derived_nodes_.try_emplace(component);
  Abstraction& derived = entry->second;
  if (is_new) derived = abstract_part({}, reasoner_.symbolic().recursive_steps(component), Rung::norms, reasoner_);
  for (Index f = 0; f < derived.functions.size(); ++f) {
    const std::vector<std::string>& names = derived.problem.functions[f].parameters;
    const auto found = std::ranges::find(names, name);
    if (derived.functions[f] == functions_[function] && found != names.end())
      return derived.measures[f][static_cast<std::size_t>(found - names.begin())];
  }
  return std::nullopt;
}

std::optional<std::vector<RankPlace>> Setting::read_hint(std::size_t number, Index owner,
                                                         SymbolicProgram& symbolic) const {
  const Span place = annotated_.value().hints[number];
  for (const Index h : symbolic.calls().hints_of(owner)) {
    const Hint& hint = symbolic.program().hints[h];
    if (hint.span.begin >= place.begin && hint.span.begin < place.end)
      return places_in_hint(hint.parts.front(), owner, symbolic);
  }
  return std::nullopt;
}

std::optional<std::vector<RankPlace>> Setting::measure(std::size_t number) {
  const Index function = measures_[number].function;
  if (!has_measures_apart_) return read_hint(number, functions_[function], reasoner_.symbolic());
  const Program& skeleton = *annotated_.value().input.program();
  Store store(skeleton);
  Reasoner apart(store, reasoner_.budget());
  std::optional<std::vector<RankPlace>> places =
      read_hint(number, in_skeleton("function", function, skeleton), apart.symbolic());
  if (!places) return places;
  TermCopier copy(apart.terms(), terms());
  for (RankPlace& place : *places) {
    if (!is_arithmetic_only(place.numbers, apart.terms())) return std::nullopt;
    place.numbers = copy(place.numbers);
  }
  return places;
}

std::string Setting::counterexample_of(Index call, const RealCall& real) const {
  if (outline_.program != nullptr) return to_text(real.start, program());
  const Signature& from = outline_.graphs.functions[outline_.graphs.calls[call].from];
  const Signature& to = outline_.graphs.functions[outline_.graphs.calls[call].to];
  const auto binding = [&](Index p) {
    const std::string name =
        p < from.arity() ? scg_name(from.parameters[p]) : scg_name(to.parameters[p - from.arity()]) + "'";
    return name + " = " + real.caller.arguments[p].number().to_string();
  };
  return join(describe_each(first_indices(real.caller.arguments.size()), binding), ", ");
}

std::string Setting::story_of(Index call, const RealCall& real) const {
  if (outline_.program == nullptr) return "the call allows " + counterexample_of(call, real);
  const auto shown = [&](const Invocation& each) { return brief_call(each, program()); };
  const bool is_direct = program().sites[sites_[call]].callee == real.callee.function;
  return fmt::format("{}{} {} {}", real.start == real.caller ? "" : "within " + shown(real.start) + ", ",
                     shown(real.caller), is_direct ? "calls" : "leads to", shown(real.callee));
}

void Setting::confirm(Marking& marking) {
  Analysis none;
  const Evidence evidence = add_evidence(none, reasoner_, judge_.proved());
  confirm_claims(input(), claims_certificate(judge_.proved(), none, evidence, reasoner_.symbolic()), marking,
                 reasoner_.budget());
}

}  // namespace descent::course
