#include "descent/src/course/exercises/likeness.hpp"

#include <map>

namespace descent::course {
namespace {

/// An exercise has two functions at most, so every part hears of every other in this many.
constexpr int rounds_of_refinement = 4;

std::size_t hash_of_all(std::initializer_list<std::size_t> parts) {
  std::size_t hash = 1;
  for (const std::size_t part : parts) hash = mix_hash(hash, part);
  return hash;
}

}  // namespace

// Colour refinement: each part takes in the colours of those that it touches, by a sum, which has no order.
std::size_t hash_up_to_names(const Problem& graphs) {
  std::map<Edge, std::size_t> nodes;
  std::vector<std::size_t> functions;
  for (const Signature& function : graphs.functions) functions.push_back(function.arity());
  std::size_t whole = 0;
  for (int round = 0; round < rounds_of_refinement; ++round) {
    std::map<Edge, std::size_t> next_nodes = nodes;
    std::vector<std::size_t> next_functions = functions;
    for (const Problem::Call& call : graphs.calls) {
      const auto colour_of = [&](Arc arc) {
        const Edge from{call.from, arc.from};
        const Edge to{call.to, arc.to};
        return hash_of_all({nodes[from], nodes[to], arc.strict ? 1U : 0U, from == to ? 1U : 0U});
      };
      std::size_t colour = hash_of_all({functions[call.from], functions[call.to], call.from == call.to ? 1U : 0U});
      call.graph.for_each_arc([&](Arc arc) { colour += colour_of(arc); });
      call.graph.for_each_arc([&](Arc arc) {
        next_nodes[{call.from, arc.from}] += hash_of_all({0, colour, colour_of(arc)});
        next_nodes[{call.to, arc.to}] += hash_of_all({1, colour, colour_of(arc)});
      });
      next_functions[call.from] += hash_of_all({0, colour});
      next_functions[call.to] += hash_of_all({1, colour});
      whole += hash_of_all({colour});
    }
    nodes = std::move(next_nodes);
    functions = std::move(next_functions);
  }
  return whole;
}

std::string shape_of(std::string_view program) {
  const auto is_in_word = [](unsigned char c) { return std::isalnum(c) != 0 || c == '_'; };
  std::map<std::string_view, std::size_t> words;
  std::string shape;
  while (!program.empty()) {
    const auto length = static_cast<std::size_t>(std::ranges::find_if_not(program, is_in_word) - program.begin());
    if (length == 0) {
      shape += program.front();
    } else if (std::isdigit(static_cast<unsigned char>(program.front())) == 0) {
      shape += std::to_string(words.try_emplace(program.substr(0, length), words.size()).first->second);
    }
    program.remove_prefix(std::max<std::size_t>(length, 1));
  }
  return shape;
}

}  // namespace descent::course
