#include "descent/solver/sct/reverse_determinism.hpp"

namespace descent {

std::vector<FanIn> find_fan_ins(const Component& component, std::size_t most) {
  std::vector<FanIn> found;
  std::vector<Index> entering;
  for (const Component::Call& call : component.calls()) {
    entering.assign(component.arity(call.to), 0);
    for (const Arc arc : component.arcs(call)) {
      if (++entering[arc.to] != 2) continue;
      FanIn& fan_in = found.emplace_back(FanIn{call.origin, {}});
      for (const Arc other : component.arcs(call)) {
        if (other.to == arc.to) fan_in.arcs.push_back(other);
      }
      if (found.size() >= most) return found;
    }
  }
  return found;
}

std::vector<ComponentShape> component_shapes(const Problem& problem) {
  std::vector<ComponentShape> shapes;
  for (const Component& component : Component(problem).split()) {
    ComponentShape shape{{}, find_fan_ins(component), is_reverse_deterministic(component.transposed())};
    shape.functions.resize(component.functions());
    for (const Component::Call& call : component.calls()) shape.functions[call.from] = problem.calls[call.origin].from;
    std::sort(shape.functions.begin(), shape.functions.end());
    shapes.push_back(std::move(shape));
  }
  return shapes;
}

}  // namespace descent
