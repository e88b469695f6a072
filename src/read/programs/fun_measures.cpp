#include "descent/src/read/programs/fun_measures.hpp"

#include <fmt/core.h>
#include <charconv>

namespace descent {

bool is_named_measure(const std::string& name, const Program& program) {
  constexpr std::array<std::string_view, 12> names{"cells",  "depth",  "largest", "longest", "nodes",    "sorted",
                                                   "unseen", "weight", "min",     "max",     "multiset", "^"};
  return contains(names, name) || std::ranges::any_of(program.constructors, [&](const Constructor& each) {
           return name == "count_" + each.name;
         });
}

Index add_named_measure(const std::string& name, Index arity, Span use, Program& program) {
  const Span place{use.begin, use.begin};
  const Index failure =
      program.add(Expression{Expression::Kind::primitive, static_cast<Index>(Failure::other_theory), {}, place});
  Function measure{.name = fmt::format("measure {} of {}", name, arity),
                   .clauses = {{{}, failure, place}},
                   .slots = arity,
                   .span = place,
                   .role = Function::Role::unspecified,
                   .spelling = Spelling{name}};
  for (Index p = 0; p < arity; ++p) {
    measure.parameters.push_back({fmt::format("x{}", p + 1)});
    measure.clauses[0].patterns.push_back(program.add(Pattern{Pattern::Kind::bind, p}));
    measure.spelling->arguments.push_back({p});
  }
  program.functions.push_back(std::move(measure));
  return count_of(program.functions) - 1;
}

std::string text_of_selection(std::string_view selection, const Program& program) {
  const std::size_t dot = selection.rfind('.');
  const std::string_view name = selection.substr(1, std::max<std::size_t>(dot, 1) - 1);
  Index position = 0;
  std::from_chars(selection.data() + dot + 1, selection.data() + selection.size(), position);
  std::string arms;
  for (const Constructor& each : program.constructors) {
    if (each.name != name || position == 0 || position > each.arity) continue;
    arms += fmt::format("| {}", name);
    for (Index i = 1; i <= each.arity; ++i)
      arms += fmt::format("{}{}", i == 1 ? "(" : ", ", i == position ? "it" : "_");
    arms += ") -> it ";
  }
  return arms.empty() ? arms : "def field(whole) = match whole with " + arms + "end";
}

}  // namespace descent
