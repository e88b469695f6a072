#include "descent/model/sorts.hpp"

#include <algorithm>

namespace descent {

Sort Sort::with(const std::vector<Sort>& parameters) const {
  if (kind == Kind::parameter) return parameters.at(index);
  Sort instance{kind, index, {}, name};
  for (const Sort& argument : arguments) instance.arguments.push_back(argument.with(parameters));
  return instance;
}

bool Sort::has_parameters() const {
  return kind == Kind::parameter ||
         std::any_of(arguments.begin(), arguments.end(), [](const Sort& each) { return each.has_parameters(); });
}

std::size_t Sort::weight() const {
  std::size_t total = 1;
  for (const Sort& argument : arguments) total += argument.weight();
  return total;
}

std::string Sort::to_text() const {
  switch (kind) {
    case Kind::integer: return "Int";
    case Kind::boolean: return "Bool";
    case Kind::parameter: return "par" + std::to_string(index);
    case Kind::variable: return "_";
    default: break;
  }
  std::string text = kind == Kind::function ? "=>" : name;
  for (const Sort& argument : arguments) text += " " + argument.to_text();
  return arguments.empty() ? text : "(" + text + ")";
}

}  // namespace descent
