#include "descent/src/read/automata/bdd_session.hpp"

#include <bdd.h>
#include <fmt/format.h>
#include <mutex>

namespace descent {
namespace {

constexpr int few_nodes = 1 << 15;
constexpr std::size_t nodes_per_label = 32;
constexpr int most_nodes = 1 << 21;

struct OutOfNodes {};

/// BuDDy keeps one global table. After a failure it would go on with wrong results, so its hooks throw. The table is
/// then used only to be freed.
class Session {
 public:
  Session(Index variables, int first_nodes, int nodes, Budget& budget) : lock_(mutex) {
    current_budget = &budget;
    bdd_init(first_nodes + 2 * static_cast<int>(variables), first_nodes / 4);
    bdd_error_hook([](int) { throw OutOfNodes{}; });
    bdd_gbc_hook([](int is_before, bddGbcStat* statistics) {
      if (is_before == 0) return;
      current_budget->check();
      current_budget->afford(static_cast<std::size_t>(statistics->nodes) * bytes_per_node);
    });
    bdd_setmaxnodenum(nodes);
    bdd_setmaxincrease(nodes);
    bdd_setcacheratio(4);
    bdd_setvarnum(static_cast<int>(std::max<Index>(variables, 1)));
  }
  Session(const Session&) = delete;
  Session& operator=(const Session&) = delete;
  ~Session() { bdd_done(); }

 private:
  static constexpr std::size_t bytes_per_node = 56;  // With its share of the caches.
  static inline std::mutex mutex;
  static inline Budget* current_budget = nullptr;
  std::lock_guard<std::mutex> lock_;
};

/// Propositions that a label uses together are mostly best kept together.
Variables order_of(const std::vector<const LabelledAutomaton*>& automata, bool by_first_use) {
  Variables variables;
  for (const LabelledAutomaton* automaton : automata) {
    for (const Label& label : automaton->labels) {
      if (by_first_use && label.kind == Label::Kind::proposition)
        variables.number(automaton->propositions[label.first]);
    }
  }
  for (const LabelledAutomaton* automaton : automata) {
    for (const std::string& name : automaton->propositions) variables.number(name);
  }
  return variables;
}

}  // namespace

void with_bdds(const std::vector<const LabelledAutomaton*>& automata, Budget& budget,
               const std::function<void(const Variables&)>& work) {
  std::size_t labels = 0;
  for (const LabelledAutomaton* automaton : automata) labels += automaton->labels.size();
  const int expected = static_cast<int>(std::min<std::size_t>(few_nodes + nodes_per_label * labels, most_nodes));
  for (const auto& [nodes, by_first_use] : {std::pair(expected, false), {most_nodes, true}, {most_nodes, false}}) {
    const Variables variables = order_of(automata, by_first_use);
    try {
      const Session session(variables.size(), expected / 32, nodes, budget);
      return work(variables);
    } catch (const OutOfNodes&) {
      budget.check();
    }
  }
  throw InputError(fmt::format("the labels are too complex: the limit is {} decision nodes", most_nodes));
}

}  // namespace descent
