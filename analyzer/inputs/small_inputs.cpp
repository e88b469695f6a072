#include "descent/analyzer/loops/small_inputs.hpp"

#include "descent/analyzer/symbolic/usage.hpp"

namespace descent {
namespace {

constexpr std::size_t most_values_per_parameter = 24;
constexpr std::size_t most_values_per_constructor = 6;

/// Visits choices of one item from each list, in order of the sum of their positions.
template <class Visit>
void for_each_combination(const std::vector<std::vector<Value>>& lists, std::size_t most, Visit visit) {
  std::vector<std::vector<Index>> queue{std::vector<Index>(lists.size())};
  for (std::size_t next = 0; next < queue.size() && next < most; ++next) {
    std::vector<Value> values;
    for (std::size_t i = 0; i < lists.size(); ++i) values.push_back(lists[i][queue[next][i]]);
    visit(std::move(values));
    // Raising only positions from the last raised one on reaches each combination once.
    for (std::size_t i = lists.size(); i-- > 0 && queue.size() < most;) {
      std::vector<Index> raised = queue[next];
      if (++raised[i] < lists[i].size()) queue.push_back(std::move(raised));
      if (queue[next][i] > 0) break;
    }
  }
}

/// Adds what the constructors make from the values and items, smallest first.
void grow(std::vector<Value>& values, const std::vector<Value>& items, const std::set<Index>& constructors,
          const Program& program) {
  for (std::size_t grown = 0; grown < values.size() && values.size() < most_values_per_parameter; ++grown) {
    for (const Index constructor : constructors) {
      const Index arity = program.constructors[constructor].arity;
      if (arity == 0) continue;
      std::vector<std::vector<Value>> fields(arity, items);
      for (std::vector<Value>& options : fields) {
        if (constructor != cons_constructor) options.insert(options.begin(), values[grown]);
      }
      if (constructor == cons_constructor || arity == 1) fields.back() = {values[grown]};
      for_each_combination(fields, most_values_per_constructor, [&](std::vector<Value> chosen) {
        const Value value = Value::construct(constructor, std::move(chosen));
        if (!contains(values, value)) values.push_back(value);
      });
    }
  }
}

std::vector<Value> small_values(const Program& program, Usage usage, bool is_nat) {
  std::vector<Value> numbers;
  for (const int n : {0, 1, 2, -1, 3, 5, -2, 10}) {
    if (!program.is_rewrite_system() && (n >= 0 || !is_nat)) numbers.emplace_back(Integer(n));
  }
  if (is_nat || usage.whole == std::set{no_index}) return numbers;
  if (usage.whole.empty() && !program.is_rewrite_system()) usage.whole = {no_index, cons_constructor};
  if (usage.whole.contains(nil_constructor) || usage.whole.contains(cons_constructor))
    usage.whole.insert({nil_constructor, cons_constructor});
  if (usage.whole.empty()) usage.whole = usage.parts;

  std::vector<Value> values = usage.whole.erase(no_index) > 0 ? numbers : std::vector<Value>();
  std::vector<Value> items(numbers.begin(), numbers.begin() + std::min<std::ptrdiff_t>(3, std::ssize(numbers)));
  usage.parts.erase(no_index);
  for (const Index constructor : usage.whole) {
    if (program.constructors[constructor].arity == 0) values.push_back(Value::construct(constructor));
  }
  for (const Index constructor : usage.parts) {
    if (program.constructors[constructor].arity == 0) items.push_back(Value::construct(constructor));
  }
  if (program.is_rewrite_system()) items.push_back(Value::construct(program.spare_constant));
  if (values.empty()) values = items;
  grow(values, items, usage.whole, program);
  return values;
}

}  // namespace

std::vector<Invocation> small_calls(SymbolicProgram& symbolic, Index function, std::size_t most) {
  const Program& program = symbolic.program();
  std::vector<std::vector<Value>> options;
  for (Index i = 0; i < program.functions[function].arity(); ++i) {
    options.push_back(
        small_values(program, usage_of(symbolic, function, i), program.functions[function].parameters[i].is_nat));
  }
  std::vector<Invocation> calls;
  for_each_combination(options, most, [&](std::vector<Value> arguments) {
    calls.push_back({function, std::move(arguments)});
  });
  return calls;
}

}  // namespace descent
