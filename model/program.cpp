#include "descent/model/program.hpp"

namespace descent {
namespace {

template <class Item>
Index append(std::vector<Item>& items, Item item) {
  items.push_back(std::move(item));
  return count_of(items) - 1;
}

bool patterns_overlap(const Program& program, const std::vector<Index>& left, const std::vector<Index>& right) {
  return std::equal(left.begin(), left.end(), right.begin(), [&](Index l, Index r) {
    const Pattern& a = program.patterns[l];
    const Pattern& b = program.patterns[r];
    if (a.kind != Pattern::Kind::constructor || b.kind != Pattern::Kind::constructor) return true;
    return a.index == b.index && patterns_overlap(program, a.parts, b.parts);
  });
}

}  // namespace

std::vector<Spelling::Argument> Function::pieces_of_call() const {
  Spelling own = spelling.value_or(Spelling{name});
  for (Index p = 0; !spelling && p < arity(); ++p) own.arguments.push_back({p});
  if (!is_constant) own.further.insert(own.further.begin(), own.arguments);
  std::vector<Spelling::Argument> pieces{own.head.value_or(Spelling::Argument{no_index, own.callee})};
  for (const std::vector<Spelling::Argument>& arguments : own.further) {
    pieces.push_back({no_index, "("});
    for (std::size_t a = 0; a < arguments.size(); ++a) {
      if (a > 0) pieces.push_back({no_index, ", "});
      pieces.push_back(arguments[a]);
    }
    pieces.push_back({no_index, ")"});
  }
  return pieces;
}

Index Program::add(Expression expression) { return append(expressions, std::move(expression)); }
Index Program::add(Pattern pattern) { return append(patterns, std::move(pattern)); }
Index Program::add(Constructor constructor) {
  has_functions_as_values = has_functions_as_values || constructor.is_function() || constructor.is_made();
  return append(constructors, std::move(constructor));
}
Index Program::add(Integer literal) { return append(literals, std::move(literal)); }

bool Program::lacks_sorts(Index function) const {
  const std::vector<Parameter>& parameters = functions[function].parameters;
  return is_smtlib && std::any_of(parameters.begin(), parameters.end(), [](const Parameter& p) { return !p.sort; });
}

std::optional<Index> Program::find_function(std::string_view name) const {
  for (Index f = 0; f < functions.size(); ++f) {
    if (functions[f].name == name) return f;
  }
  return std::nullopt;
}

std::vector<Edge> Program::call_edges() const {
  std::vector<Edge> edges;
  for (const CallSite& site : sites) edges.emplace_back(site.caller, site.callee);
  return edges;
}

void Program::number_sites() {
  sites.clear();
  std::vector<Index> pending;
  for (Index f = 0; f < functions.size(); ++f) {
    for (Index c = 0; c < functions[f].clauses.size(); ++c) {
      for (pending = {functions[f].clauses[c].body}; !pending.empty();) {
        const Index id = pending.back();
        pending.pop_back();
        Expression& expression = expressions[id];
        if (expression.kind == Expression::Kind::call) expression.site = append(sites, {f, expression.index, c, id});
        for (auto arm = expression.arms.rbegin(); arm != expression.arms.rend(); ++arm) {
          pending.push_back(arm->body);
          if (arm->guard != no_index) pending.push_back(arm->guard);
        }
        pending.insert(pending.end(), expression.operands.rbegin(), expression.operands.rend());
      }
    }
  }
}

std::vector<bool> find_overlaps(const Program& program) {
  std::vector<bool> overlapping;
  for (const Function& function : program.functions) {
    bool found = false;
    for (auto a = function.clauses.begin(); a != function.clauses.end() && !found; ++a) {
      found = std::any_of(function.clauses.begin(), a,
                          [&](const Clause& b) { return patterns_overlap(program, a->patterns, b.patterns); });
    }
    overlapping.push_back(found);
  }
  return overlapping;
}

}  // namespace descent
