#include "descent/src/report/certificate/parts.hpp"

#include <fmt/format.h>
#include "descent/analyzer/symbolic/stored_term.hpp"
#include "descent/solver/names.hpp"

namespace descent {
namespace {

constexpr NameTable<Op, 26> operation_names{{{Op::parameter, "argument"},
                                             {Op::construct, "construct"},
                                             {Op::field, "field"},
                                             {Op::result, "result"},
                                             {Op::choice, "if"},
                                             {Op::integer, "integer"},
                                             {Op::add, "+"},
                                             {Op::subtract, "-"},
                                             {Op::multiply, "*"},
                                             {Op::divide, "/"},
                                             {Op::modulo, "%"},
                                             {Op::size, "size"},
                                             {Op::length, "length"},
                                             {Op::power, "power"},
                                             {Op::truth, "truth"},
                                             {Op::negation, "not"},
                                             {Op::conjunction, "and"},
                                             {Op::disjunction, "or"},
                                             {Op::is_constructor, "is"},
                                             {Op::is_integer, "is-integer"},
                                             {Op::fold, "fold"},
                                             {Op::fold_test, "fold"},
                                             {Op::is_part, "part"},
                                             {Op::equal, "="},
                                             {Op::identical, "="},
                                             {Op::at_most, "<="}}};

}  // namespace

std::string_view operation_name(Op op) { return name_in(operation_names, op); }

CertificateParts::CertificateParts(Json& json, const Evidence& evidence, SymbolicProgram& symbolic)
    : json_(json), evidence_(evidence), symbolic_(symbolic), program_(symbolic.program()) {
  Index lemmas = 0;
  Index summaries = 0;
  for (const GroundsFinder::Used& used : evidence.facts) {
    for (const auto& entry : used.lemmas) numbers_[{used.facts, no_index, entry.first}] = lemmas++;
    for (const auto& [function, positions] : used.summaries) {
      for (const Index position : positions) numbers_[{used.facts, function, position}] = summaries++;
    }
  }
}

std::string CertificateParts::site(Index site) const {
  const Index caller = program_.sites[site].caller;
  return fmt::format("{}#{}", program_.functions[caller].name, site - symbolic_.calls().sites_of(caller).front() + 1);
}

std::string CertificateParts::call(const Step& step, const std::vector<Step>& cases) const {
  if (step.from_case != no_index) return call(cases[step.from_case], {}) + " / " + call(cases[step.to_case], {});
  std::string name;
  for (const Index each : step.sites) name += (name.empty() ? "" : " ") + site(each);
  for (const bool holds : step.halves) name += holds ? "+" : "-";
  return name;
}

std::string CertificateParts::constructor(Index index) const {
  return fmt::format("{}/{}", program_.constructors[index].name, program_.constructors[index].arity);
}

std::string CertificateParts::symbol(const Symbol& symbol) const {
  switch (symbol.kind) {
    case Symbol::Kind::constructor: return "c:" + constructor(symbol.origin);
    case Symbol::Kind::function: return "f:" + program_.functions[symbol.origin].name;
    case Symbol::Kind::helper:
      if (symbol.origin == no_index) return "h:" + symbol.name;
      return "h:" + program_.functions[symbol.origin].name + symbol.name.substr(symbol.name.rfind('.'));
    default: return symbol.name;
  }
}

Index CertificateParts::term(Term term) {
  if (const Index known = terms_.find(term); known != no_index) return known;
  const Terms& terms = symbolic_.terms();
  const Node& node = terms[term];
  if ((node.op == Op::fold || node.op == Op::fold_test) && terms.fold_of(node).item == Fold::Item::weighed)
    this->term(terms.item_weight(node));
  for (const Term operand : node.operands) this->term(operand);
  return terms_.number(term);
}

void CertificateParts::write(const Value& value) {
  if (value.is_integer()) return json_.value(value.number().to_string());
  json_.list([&] {
    json_.value(constructor(value.constructor()));
    for (const Value& field : value.fields()) write(field);
  });
}

void CertificateParts::write(Tree tree, const System& system) {
  const Trees::Node& node = system.trees[tree];
  system.trees.budget().spend(10);
  if (node.is_variable()) return json_.value(node.variable);
  json_.list([&] {
    json_.value(symbol(system.symbols[node.symbol]));
    for (const Tree argument : node.arguments) write(argument, system);
  });
}

void CertificateParts::write(const std::vector<Pair>& pairs, const System& system) {
  json_.objects(pairs, [&](const Pair& pair) {
    if (pair.site != no_index) json_.field("call", site(pair.site));
    json_.key("left");
    write(pair.left, system);
    json_.key("right");
    write(pair.right, system);
  });
}

void CertificateParts::write_term(Term term) {
  const Node& node = symbolic_.terms()[term];
  json_.value(name_in(operation_names, node.op));
  if (node.op == Op::fold || node.op == Op::fold_test) {
    const Fold& fold = symbolic_.terms().fold_of(node);
    const auto number = static_cast<std::size_t>(std::ranges::find(folds_, fold) - folds_.begin());
    if (number == folds_.size()) folds_.push_back(fold);
    json_.value(number);
  }
  if (node.op == Op::parameter || node.op == Op::truth || node.op == Op::power) json_.value(node.index);
  if (node.op == Op::integer) json_.value(symbolic_.terms().literal(term)->to_string());
  if (node.op == Op::result) json_.value(program_.functions[node.index].name);
  if (node.op == Op::construct || node.op == Op::field || node.op == Op::is_constructor)
    json_.value(constructor(node.index));
  if (node.op == Op::field) json_.value(node.detail);
  for (const Term operand : node.operands) json_.value(terms_.find(operand));
}

void CertificateParts::write(const Fold& fold) {
  json_.field("combine", std::array{"sum", "maximum", "any"}.at(static_cast<std::size_t>(fold.combine)));
  json_.field("weight",
              std::array{"none", "length", "size", "term", "equal", "below"}.at(static_cast<std::size_t>(fold.item)));
  if (fold.item == Fold::Item::weighed) json_.field("term", terms_.find(restored(fold.weight, symbolic_.terms())));
  json_.key("cases").objects(fold.cases, [&](const Fold::Case& each) {
    json_.field("constructor", constructor(each.constructor));
    json_.field("counts", each.counts);
    json_.key("parts").array(each.parts);
    json_.key("items").array(each.items);
  });
}

void CertificateParts::write_term_table() {
  json_.key("terms").array(terms_.keys(), [&](Term term) { json_.list([&] { write_term(term); }); });
  json_.key("folds").objects(folds_, [&](const Fold& fold) { write(fold); });
}

/// A call that may have several results cannot be told from others of its function.
bool CertificateParts::has_name(Term call) const {
  const Terms& terms = symbolic_.terms();
  bool is_named = true;
  terms.walk({call}, [&](Term part) {
    return is_named = is_named && (terms[part].op != Op::result || terms[part].detail == 0);
  });
  return is_named;
}

void CertificateParts::write(std::string_view key, const Grounds& grounds, Index own) {
  if (!grounds) return;
  Terms& terms = symbolic_.terms();
  // No term of a certificate says that a call returns. Where the value matters, it does.
  const auto write_value = [&](Term value) { json_.value(term(assuming_returns(value, terms))); };
  std::set<Index> stepped;
  json_.key(key).array(*grounds, [&](const Instance& instance) {
    const bool is_lemma = instance.rule == Instance::Rule::lemma;
    const Index function = is_lemma ? no_index : terms[instance.call].index;
    const bool is_for_all = !is_lemma && !has_name(instance.call);
    if (is_for_all && instance.rule == Instance::Rule::body && symbolic_.calls().is_recursive(function) &&
        !stepped.insert(function).second)
      return;
    json_.list([&] {
      json_.value(
          std::array{"summary", "body", "equation", "lemma", "kind"}.at(static_cast<std::size_t>(instance.rule)));
      if (!is_lemma) is_for_all ? json_.value(program_.functions[function].name) : write_value(instance.call);
      if (instance.source != nullptr)
        json_.value(numbers_.at({instance.source, function, instance.position == no_index ? own : instance.position}));
      for (const Term value : instance.values) write_value(value);
    });
  });
}

void CertificateParts::write_grounds_of(const void* subject, std::string_view key) {
  if (evidence_.grounds.contains(subject)) write(key, evidence_.grounds.at(subject));
}

}  // namespace descent
