#include "descent/src/course/marking/outline.hpp"

#include "descent/analyzer/advice/whole_program.hpp"
#include "descent/analyzer/facts/store.hpp"
#include "descent/src/report/call_names.hpp"
#include "descent/src/report/check_program.hpp"

namespace descent::course {
namespace {

/// As in `ack(m, n)`.
bool is_head_of(const Signature& function, std::string text) {
  std::erase(text, ' ');
  return text == function.name + "(" + join(function.parameters, ",") + ")";
}

}  // namespace

Outline::Outline(const Challenge& challenge, Budget& budget) : program(challenge.input.program()) {
  if (program == nullptr) {
    graphs = project(std::get<GraphFile>(challenge.input.content).problem, Projection::direct, budget);
  } else {
    Store store(*program);
    Reasoner reasoner(store, budget);
    const Abstraction whole = whole_program(reasoner, Rung::structural, challenge.analysis.entry);
    graphs = project(whole.problem, Projection::direct, budget);
    functions = whole.functions;
    for (const Step& step : whole.steps) sites.push_back(step.sites.front());
  }
  if (challenge.recursion) {
    recursions = {recursion_named(*challenge.recursion, graphs)};
    return;
  }
  recursions = recursions_of(graphs);
  std::erase_if(recursions, [&](const std::vector<Index>& calls) {
    return program != nullptr && std::ranges::all_of(calls, [&](Index c) {
             return is_built_in(program->functions[functions[graphs.calls[c].from]]);
           });
  });
}

std::vector<Index> Outline::functions_named(const std::string& name, const Source& answer, Span where) const {
  std::vector<Index> found;
  for (Index f = 0; f < graphs.functions.size(); ++f) {
    const Function* const function = program == nullptr ? nullptr : &program->functions[functions[f]];
    if (graphs.functions[f].name == name || is_head_of(graphs.functions[f], name)) {
      found.insert(found.begin(), f);
    } else if (function != nullptr && has_own_head(*function) && listed_name(*function) == name) {
      found.push_back(f);
    }
  }
  // Local functions of different definitions may have one name.
  if (found.size() > 1 && program != nullptr && graphs.functions[found.front()].name == name) {
    const Index place = place_of(functions[found.front()], *program);
    std::erase_if(found, [&](Index f) { return place_of(functions[f], *program) != place; });
  }
  if (found.empty())
    throw answer.error(where, fmt::format("there is no function '{}'", shortened(name, 60)),
                       suggestion(name, describe_each(graphs.functions, [](const Signature& f) { return f.name; })));
  return found;
}

}  // namespace descent::course
