// The analysis looks only at calls within a recursion. People who ask for the graphs want them all.
#include "descent/analyzer/advice/whole_program.hpp"

#include "descent/analyzer/advice/diagnosis.hpp"

namespace descent {
namespace {

class Assembler {
 public:
  Assembler(Reasoner& reasoner, const std::vector<bool>& in_scope)
      : reasoner_(reasoner), place_(in_scope.size(), no_index) {
    for (Index f = 0; f < in_scope.size(); ++f) {
      if (!in_scope[f]) continue;
      const Function& function = reasoner.program().functions[f];
      std::vector<std::string> names;
      std::vector<Term>& measures = whole_.measures.emplace_back();
      for (Index p = 0; p < function.arity(); ++p) {
        names.push_back(function.parameters[p].name);
        measures.push_back(reasoner.terms().size(reasoner.terms().parameter(p)));
      }
      place_[f] = whole_.problem.add_function(function.shown_name(), std::move(names));
      whole_.functions.push_back(f);
      whole_.cases.push_back(no_index);
    }
  }

  /// A recursion's nodes replace the plain parameters, which they begin with.
  void add_recursion(const Abstraction& part) {
    for (Index f = 0; f < part.functions.size(); ++f) {
      whole_.problem.functions[place_[part.functions[f]]] = part.problem.functions[f];
      whole_.measures[place_[part.functions[f]]] = part.measures[f];
    }
    add_calls(part);
  }

  Abstraction finish(Rung rung_between_components) {
    SymbolicProgram& symbolic = reasoner_.symbolic();
    std::vector<Step> between;
    for (const Index f : whole_.functions) {
      for (const Index site : symbolic.calls().sites_of(f)) {
        if (symbolic.calls().components().of[f] != symbolic.calls().components().of[symbolic.step(site).to])
          between.push_back(symbolic.step(site));
      }
    }
    add_calls(abstract(between, rung_between_components, reasoner_, Nodes::parameters_only));
    std::sort(calls_.begin(), calls_.end(), [](const Call& a, const Call& b) { return a.step.sites < b.step.sites; });
    for (Call& call : calls_) {
      Constraint& widened = whole_.problem.add_call(name_of(call.step), place_[call.step.from], place_[call.step.to]);
      const auto node = [&](Index n) {
        return n < call.constraint.sources() ? n : widened.target_node(n - call.constraint.sources());
      };
      call.constraint.order().for_each_arc([&](Arc arc) { widened.add({node(arc.from), node(arc.to), arc.strict}); });
      whole_.steps.push_back(std::move(call.step));
    }
    return std::move(whole_);
  }

 private:
  struct Call {
    Step step;
    Constraint constraint;
  };

  void add_calls(const Abstraction& part) {
    whole_.rung = std::max(whole_.rung, part.rung);
    for (Index c = 0; c < part.steps.size(); ++c) {
      Constraint constraint = part.problem.calls[c].graph;
      if (!powers_of(part.rung).exact) {  // These rungs are their projections, whatever rung the others have.
        constraint = Constraint(constraint.sources(), constraint.targets());
        project(part.problem.calls[c].graph, projection_of(part.rung)).for_each_arc([&](Arc arc) {
          constraint.add_forward(arc);
        });
      }
      calls_.push_back({part.steps[c], std::move(constraint)});
    }
    whole_.impossible.insert(whole_.impossible.end(), part.impossible.begin(), part.impossible.end());
  }

  Reasoner& reasoner_;
  std::vector<Index> place_;
  std::vector<Call> calls_;
  Abstraction whole_;
};

/// The reader makes functions that no written one calls, such as stand-ins.
std::vector<bool> reached_from_written(std::vector<Index> functions, const Program& program,
                                       std::optional<Index> entry = {}) {
  std::erase_if(functions, [&](Index f) { return program.functions[f].role > Function::Role::hidden && f != entry; });
  return reachable(count_of(program.functions), program.call_edges(), functions);
}

}  // namespace

Abstraction whole_program(Reasoner& reasoner, const Analysis& analysis) {
  std::vector<Index> reported;
  std::optional<Index> entry;
  for (const FunctionAnalysis& result : analysis.functions) {
    reported.push_back(result.function);
    if (!result.is_hidden) entry = result.function;
  }
  const std::vector<bool> in_scope = reached_from_written(reported, reasoner.program(), entry);
  Assembler assembler(reasoner, in_scope);
  for (const Recursion& recursion : analysis.recursions) {
    if (!in_scope[reasoner.calls().functions_of(recursion.component).front()]) continue;
    // The analysis passes over a private recursion that no verdict needs.
    assembler.add_recursion(
        recursion.abstraction.functions.empty()
            ? abstract(reasoner.symbolic().recursive_steps(recursion.component), Rung::structural, reasoner)
            : without_idle_measures(recursion.abstraction, reasoner.program(), reasoner.budget()));
  }
  return assembler.finish(Rung::structural);
}

Abstraction whole_program(Reasoner& reasoner, Rung rung, std::optional<Index> entry) {
  const Program& program = reasoner.program();
  const std::vector<bool> in_scope =
      reached_from_written(entry ? std::vector{*entry} : first_indices(program.functions.size()), program, entry);
  Assembler assembler(reasoner, in_scope);
  for (Index component = 0; component < reasoner.calls().components().count; ++component) {
    if (in_scope[reasoner.calls().functions_of(component).front()]) {
      assembler.add_recursion(abstract(reasoner.symbolic().recursive_steps(component), rung, reasoner));
    }
  }
  return assembler.finish(rung);
}

}  // namespace descent
