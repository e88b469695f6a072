#include "descent/src/report/calls_json.hpp"

#include "descent/analyzer/advice/whole_program.hpp"
#include "descent/analyzer/facts/store.hpp"
#include "descent/analyzer/symbolic/term_text.hpp"
#include "descent/src/report/certificate/parts.hpp"
#include "descent/src/report/graph_files.hpp"
#include "descent/src/report/json.hpp"

namespace descent {
namespace {

class CallsWriter {
 public:
  CallsWriter(const Input& input, std::optional<Index> entry, Budget& budget)
      : input_(input),
        program_(*input.program()),
        store_(program_),
        reasoner_(store_, budget),
        whole_(whole_program(reasoner_, Rung::structural, entry)) {}

  std::string write(const Subject& subject) {
    json_.object([&] {
      write_subject(json_, subject);
      json_.field("version", 1);
      json_.key("functions").objects(first_indices(whole_.functions.size()), [&](Index f) { write_function(f); });
      json_.key("calls").objects(first_indices(whole_.steps.size()), [&](Index c) { write_call(c); });
      json_.key("terms").objects(used_.keys(), [&](Term term) { write_term(term); });
    });
    return json_.line();
  }

 private:
  /// Terms share their parts, and as trees could be exponentially large. So they stand in a table, operands first.
  Index number_of(Term term) {
    if (const Index known = used_.find(term); known != no_index) return known;
    reasoner_.budget().spend(20);
    for (const Term operand : reasoner_.terms()[term].operands) number_of(operand);
    return used_.number(term);
  }

  void write_reference(Term term, const std::string& text) {
    json_.field("term", number_of(term));
    json_.field("text", text);
  }

  void write_condition(std::string_view key, Term condition, Index function) {
    const std::string text = condition_text(condition, function, reasoner_.terms());
    json_.key(key).object([&] { write_reference(condition, text.empty() ? "true" : text); });
  }

  void write_function(Index f) {
    json_.field("name", whole_.problem.functions[f].name);
    json_.key("parameters").array(whole_.problem.functions[f].parameters);
    write_condition("contract", reasoner_.symbolic().contract(whole_.functions[f]), whole_.functions[f]);
  }

  void write_call(Index c) {
    const ConstraintProblem::Call& call = whole_.problem.calls[c];
    const Step& step = reasoner_.symbolic().step(whole_.steps[c].sites.front());
    json_.field("name", call.name);
    json_.field("from", whole_.problem.functions[call.from].name);
    json_.field("to", whole_.problem.functions[call.to].name);
    json_.field("recursive", reasoner_.calls().component_of(step.from) == reasoner_.calls().component_of(step.to));
    write_place(json_, input_.source, program_.span_of_site(step.sites.front()));
    write_condition("condition", step.condition, step.from);
    json_.key("arguments").objects(step.arguments, [&](Term argument) {
      write_reference(argument, to_text(argument, step.from, reasoner_.terms()));
    });
  }

  void write_term(Term term) {
    const Node& node = reasoner_.terms()[term];
    json_.field("op", node.op == Op::returns ? "returns" : operation_name(node.op));
    if (node.op == Op::parameter) json_.field("position", node.index);
    if (node.op == Op::truth) json_.field("value", node.index == 1);
    if (node.op == Op::integer) json_.key("value").raw(reasoner_.terms().literal(term)->to_string());
    if (node.op == Op::power) json_.field("base", node.index);
    if (node.op == Op::construct || node.op == Op::field || node.op == Op::is_constructor) {
      json_.field("constructor", program_.constructors[node.index].name);
      json_.field("arity", program_.constructors[node.index].arity);
    }
    if (node.op == Op::field) json_.field("position", node.detail);
    if (node.op == Op::result) {
      json_.field("function", program_.functions[node.index].shown_name());
      json_.field("instance", node.detail);
    }
    json_.key("operands").array(node.operands, [&](Term operand) { json_.value(used_.find(operand)); });
  }

  const Input& input_;
  const Program& program_;
  Store store_;
  Reasoner reasoner_;
  Abstraction whole_;
  Numbering<Term> used_;
  Json json_;
};

}  // namespace

std::string calls_json(const Subject& subject, const Input& input, std::optional<Index> entry, Budget& budget) {
  if (input.program() == nullptr)
    throw InputError("a graph problem is an abstraction already, and has no conditions or arguments",
                     "give a program or a rewrite system");
  return CallsWriter(input, entry, budget).write(subject);
}

}  // namespace descent
