#include "descent/checker/upgrade/search.hpp"

namespace descent::checker {
namespace {

/// Which facts about calls are spelt out, beside the summaries. Fewer make a smaller query, so they are tried in this
/// order.
struct Reach {
  bool bodies_without_recursion;
  bool one_step_of_recursion;
  /// Also for calls whose results are not used.
  bool all_calls;
  /// How many rounds of facts give calls to equations, and in all but the last to lemmas.
  Index rounds_of_equations;
};
constexpr std::array<Reach, widths_of_search> reaches{{{false, false, false, 0},
                                                       {true, false, false, 1},
                                                       {true, true, false, 2},
                                                       {true, true, false, 3},
                                                       {true, true, true, 3},
                                                       {true, true, true, 4}}};

constexpr std::size_t most_bodies = 300;
constexpr std::size_t most_instances = 300;

/// Gathers instances for the calls in a claim, and then for those in the instances.
class Search {
 public:
  Search(Query& query, const Reach& reach, Theory& theory)
      : query_(query), theory_(theory), formulas_(theory.formulas), reach_(reach) {}

  void run() {
    const std::vector<Expr>& facts = query_.assertions();
    for (std::size_t done = 0; done < facts.size() && theory_.knows_calls; ++round_) {
      const auto first_new = facts.begin() + static_cast<std::ptrdiff_t>(std::exchange(done, facts.size()));
      for (const Expr part : formulas_.parts_of({first_new, facts.end()})) {
        if (formulas_[part].form == Form::result || formulas_[part].form == Form::returns) add_facts(formulas_[part]);
      }
      for (const Lemma& lemma : theory_.lemmas) add_instances(lemma, {});
    }
  }

 private:
  void add_summaries(const Shape& call) {
    for (auto [each, end] = theory_.summaries_of.equal_range(call.index); each != end; ++each) {
      const Summary& summary = theory_.summaries[each->second];
      // A summary with calls leads to more summaries, perhaps without end.
      const bool has_call = std::ranges::any_of(formulas_.parts_of({summary.claim}),
                                                [&](Expr part) { return formulas_[part].form == Form::result; });
      if (!has_call || round_ <= reach_.rounds_of_equations) query_.add_summary(summary, call, formulas_.integer(0));
    }
  }

  void add_facts(const Shape& call) {
    const Expr returns = formulas_.make({Form::returns, call.operands, call.index, call.detail});
    const Expr result = formulas_.make({Form::result, call.operands, call.index, call.detail});
    const bool matters = call.form == Form::result || reach_.all_calls;
    if (matters && theory_.summaries_of.contains(call.index) && summarised_.size() < 10 * most_bodies &&
        summarised_.insert(returns).second)
      add_summaries(call);
    const bool is_wanted = theory_.outline.is_recursive(call.index)
                               ? reach_.one_step_of_recursion && round_ == 0 && matters
                               : reach_.bodies_without_recursion;
    if (is_wanted && spelt_out_.size() < most_bodies && spelt_out_.insert(returns).second) query_.add_body(call);
    if (!matters || reach_.rounds_of_equations == 0) return;
    std::vector<Edge> places;
    for (Index i = 0; i < call.operands.size(); ++i) places.emplace_back(call.index, i);
    for (const Lemma& lemma : theory_.lemmas) {
      if (lemma.triggers == places && round_ <= reach_.rounds_of_equations + 2) add_instances(lemma, call.operands);
    }
    const bool is_on_data = std::any_of(call.operands.begin(), call.operands.end(),
                                        [&](Expr e) { return formulas_[e].form == Form::construct; });
    const bool branches = theory_.outline.recursive_sites[theory_.outline.component_of[call.index]].size() > 1;
    const bool goes_further = is_on_data && (!branches || reach_.all_calls);
    if (round_ >= reach_.rounds_of_equations + (goes_further ? 2 : 0)) return;
    if (theory_.total_functions.contains(call.index) && spelt_out_.size() < most_bodies &&
        spelt_out_.insert(result).second) {
      query_.add_equation(call);
    }
    for (Index i = 0; i < call.operands.size() && round_ + 1 < reach_.rounds_of_equations; ++i)
      arguments_[{call.index, i}].insert(call.operands[i]);
  }

  void add_instances(const Lemma& lemma, std::vector<Expr> chosen) {
    theory_.budget.spend(10);
    if (stated_[&lemma].size() >= most_instances) return;
    if (chosen.size() < lemma.triggers.size()) {
      for (const Expr argument : arguments_[lemma.triggers[chosen.size()]]) {
        chosen.push_back(argument);
        add_instances(lemma, chosen);
        chosen.pop_back();
      }
    } else if (stated_[&lemma].insert(chosen).second) {
      query_.add_lemma(lemma, chosen);
    }
  }

  Query& query_;
  Theory& theory_;
  Formulas& formulas_;
  Reach reach_;
  Index round_ = 0;
  std::set<Expr> summarised_;
  std::set<Expr> spelt_out_;
  std::map<Edge, std::set<Expr>> arguments_;
  std::map<const Lemma*, std::set<std::vector<Expr>>> stated_;
};

}  // namespace

void seek_instances(Query& query, std::size_t width, Theory& theory) { Search(query, reaches.at(width), theory).run(); }

}  // namespace descent::checker
