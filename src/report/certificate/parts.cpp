#include "descent/src/report/certificate/parts.hpp"

#include <fmt/format.h>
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
                                             {Op::truth, "truth"},
                                             {Op::negation, "not"},
                                             {Op::conjunction, "and"},
                                             {Op::disjunction, "or"},
                                             {Op::is_constructor, "is"},
                                             {Op::is_integer, "is-integer"},
                                             {Op::is_chain, "chain"},
                                             {Op::is_item, "item"},
                                             {Op::is_part, "part"},
                                             {Op::items_at_least, "items>="},
                                             {Op::equal, "="},
                                             {Op::identical, "="},
                                             {Op::at_most, "<="}}};

}  // namespace

std::string CertificateParts::site(Index site) const {
  const Index caller = program_.sites[site].caller;
  return fmt::format("{}#{}", program_.functions[caller].name, site - symbolic_.sites_of(caller).front() + 1);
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
    case Symbol::Kind::function: return "f:" + symbol.name;
    case Symbol::Kind::helper: return "h:" + symbol.name;
    default: return symbol.name;
  }
}

Index CertificateParts::term(Term term) {
  if (const Index known = terms_.find(term); known != no_index) return known;
  for (const Term operand : symbolic_.terms()[term].operands) this->term(operand);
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
  constexpr std::array gauge_names{"nodes", "depth", "count", "longest", "largest", "unseen"};
  const bool has_own_link = node.op == Op::is_item && node.index != cons_constructor;
  const std::string_view name = has_own_link ? "item-of" : name_in(operation_names, node.op);
  json_.value(node.op == Op::gauge ? std::string_view(gauge_names.at(node.index)) : name);
  if (node.op == Op::gauge && static_cast<Gauge>(node.index) == Gauge::occurrences)
    json_.value(constructor(node.detail));
  if (node.op == Op::parameter || node.op == Op::truth) json_.value(node.index);
  if (node.op == Op::integer) json_.value(symbolic_.terms().literal(term)->to_string());
  if (node.op == Op::result) json_.value(program_.functions[node.index].name);
  if (node.op == Op::construct || node.op == Op::field || node.op == Op::is_constructor || node.op == Op::is_chain)
    json_.value(constructor(node.index));
  if (node.op == Op::field) json_.value(node.detail);
  if (node.op == Op::is_chain) json_.value(constructor(node.detail));
  if (has_own_link) json_.value(constructor(node.index));
  for (const Term operand : node.operands) json_.value(terms_.find(operand));
}

void CertificateParts::write_term_table() {
  json_.array(terms_.keys(), [&](Term term) { json_.list([&] { write_term(term); }); });
}

}  // namespace descent
