#include "descent/src/report/explain_proof.hpp"

#include "descent/analyzer/advice/diagnosis.hpp"
#include "descent/analyzer/symbolic/term_text.hpp"
#include "descent/src/report/explain_graphs.hpp"
#include "descent/src/report/proof_text.hpp"

namespace descent {
namespace {

constexpr std::size_t most_calls_in_proof = 20;
constexpr std::size_t longest_condition_shown = 160;

class ProofExplainer {
 public:
  ProofExplainer(Text& text, const Source& source, Reasoner& reasoner)
      : text_(text), source_(source), program_(reasoner.program()), reasoner_(reasoner), budget_(reasoner.budget()) {}

  void explain(const ProvedRecursion& recursion) {
    const std::span<const Index> functions = reasoner_.calls().functions_of(recursion.component);
    const Context* const context = recursion.context;
    text_.gap();
    text_.line(
        0, "{}",
        text_.bold(fmt::format(
            "Why the recursion of {} ends{} (by {})", function_names(program_, {functions.begin(), functions.end()}),
            context == nullptr ? "" : " as " + program_.functions[context->caller].shown_name() + " calls it",
            name_of(recursion.rung))));
    if (context != nullptr) list_invariants(context->invariants.value());
    std::vector<Index> sites;
    for (const Step& step : reasoner_.symbolic().recursive_steps(recursion.component))
      sites.push_back(step.sites.front());
    for (std::size_t i = 0; i < std::min(sites.size(), most_calls_in_proof); ++i)
      text_.excerpt(2, source_.excerpt(program_.span_of_site(sites[i])), site_name(sites[i]));
    if (sites.size() > most_calls_in_proof) text_.line(2, "... and {} more calls", sites.size() - most_calls_in_proof);
    const Proof& proof = recursion.proof;
    if (const Abstraction* const graphs = sole_graphs(proof)) return explain_graphs(*graphs);
    system_ = system_of(proof);
    text_.paragraph(2,
                    "The graphs of these calls are not enough. The proof takes one group of calls after another, and "
                    "shows that it cannot recur "
                    "for ever. 'left -> right' says that a call of the shape on the left makes the call on the right.");
    for_each_step(proof, [&](const Proof& part) {
      if (part.technique.empty()) return;
      text_.gap();
      text_.line(2, "Step {}: {}.", ++steps_, part.technique);
      std::visit([&](const auto& step) { explain_step(step); }, part.step);
    });
    text_.line(2, "No cycle of calls is left.");
  }

 private:
  static std::string site_name(Index site) { return name_of(Step{.sites = {site}}); }

  void list_invariants(const Invariants& invariants) {
    for (const auto& [function, statements] : invariants) {
      const std::string holds = condition_text(reasoner_.terms().all(statements), function, reasoner_.terms());
      if (!holds.empty()) text_.line(2, "In every call of {}, {}.", program_.functions[function].shown_name(), holds);
    }
  }

  void explain_graphs(const Abstraction& whole) {
    const Abstraction abstraction = without_idle_measures(whole, program_, budget_);
    for (const Step& step : abstraction.impossible)
      text_.line(2, "{} cannot happen: its conditions contradict each other.", name_of(step));
    explain_descent(text_, ranked_graphs(abstraction.problem, abstraction.rung, reasoner_.smt(), budget_),
                    NodeNames::sizes, budget_);
    const std::vector<std::string> facts = fact_texts(reasoner_, whole);
    if (!facts.empty()) text_.line(2, "The arcs rely on these facts, which hold whenever the call in them returns:");
    for (const std::string& fact : facts) text_.line(4, "{}", fact);
  }

  void list_pairs(const std::vector<Pair>& pairs) {
    for (std::size_t i = 0; i < std::min(pairs.size(), most_calls_in_proof); ++i) {
      text_.line(4, "{}{}", pairs[i].site == no_index ? "" : site_name(pairs[i].site) + ": ",
                 system_->to_text(pairs[i]));
    }
    if (pairs.size() > most_calls_in_proof) text_.line(4, "... and {} more", pairs.size() - most_calls_in_proof);
  }

  void explain_step(const ByPairs& /*argument*/) {}
  void explain_step(const ByCalls& /*argument*/) {}

  void list_impossible(const std::vector<Step>& steps, const auto& name) {
    if (!steps.empty())
      text_.paragraph(
          2, fmt::format("These cannot happen: {}.", list_some(describe_each(steps, name), most_calls_in_proof)));
  }

  void explain_step(const ByJoining& argument) {
    text_.line(2, "Each call of {} is joined with the call that it makes next, as in c1_c2.",
               program_.functions[argument.function].shown_name());
    list_impossible(argument.impossible, [](const Step& step) { return name_of(step); });
  }

  void explain_step(const BySplitting& argument) {
    for (const auto& [step, sign] : argument.splits)
      text_.line(2, "{} is split by whether {}.", name_of(step), to_text(sign, step.from, reasoner_.terms()));
  }

  void explain_step(const ByPhase& argument) {
    const auto names = [](const std::vector<Step>& steps) {
      return list_some(describe_each(steps, [](const Step& step) { return name_of(step); }), most_calls_in_proof);
    };
    text_.line(2, "No remaining call raises this number, and it falls in {}:", names(argument.falling));
    for (const auto& [function, number] : argument.numbers)
      text_.line(4, "{}: {}", program_.functions[function].shown_name(),
                 text_.bold(to_text(number, function, reasoner_.terms())));
    if (argument.impossible.size() == argument.falling.size())
      return text_.line(2, "There it is never negative, so that cannot go on for ever.");
    text_.line(2, "If that goes on for ever, it is negative there from some call on. The next steps assume so.");
    list_impossible(argument.impossible, [](const Step& step) { return name_of(step); });
  }

  void explain_step(const ByShrinking& argument) {
    text_.line(2, "The set {} is finite, and no remaining call adds to it.",
               argument.sets.texts.empty() ? "of the 'shrinks' clause" : "of what has not been seen yet");
    for (const auto& [function, text] : argument.sets.texts)
      text_.line(4, "{}: {}", program_.functions[function].shown_name(), text_.bold(text));
    for (const auto& entry : argument.falling) {
      const auto text_of = [&](Term value) { return to_text(value, entry.first.from, reasoner_.terms()); };
      text_.line(4, "{} takes out {}", name_of(entry.first), join(describe_each(entry.second, text_of), ", "));
    }
  }

  void explain_step(const ByUnrolling& argument) {
    text_.line(2, "Calls are taken two at a time, as in c1_c2.");
    list_impossible(argument.impossible, [](const Step& step) { return name_of(step); });
  }

  void explain_step(const BySuccessions& argument) {
    text_.line(2, "Functions are split into cases by the call that they make next:");
    for (Index c = 0; c < std::min(argument.cases.size(), most_calls_in_proof); ++c) {
      const Step& step = argument.cases[c];
      const std::string needs = condition_text(step.condition, step.from, reasoner_.terms());
      text_.line(4, "case {}: {}{}{}", c + 1, name_of(step), needs.empty() ? "" : ", when ",
                 shortened(needs, longest_condition_shown));
    }
    list_impossible(argument.impossible, [](const Step& step) {
      return fmt::format("case {} after {}", step.to_case + 1, step.from_case + 1);
    });
  }

  void explain_step(const ByPatterns& argument) {
    text_.line(2, "By their patterns, these lie on no cycle of the remaining calls:");
    list_pairs(argument.removed);
  }

  void explain_step(const ByNorm& argument) {
    text_.line(2, "Take this norm{}:", argument.norm.dimension > 1 ? ", in which a weight is a pair of numbers" : "");
    for (const std::string& formula : norm_texts(argument.norm, *system_)) text_.line(4, "{}", formula);
    if (argument.norm.breaks_ties) {
      text_.line(
          2, "Ties go by a path order: a term is above the arguments that are listed for it, and above a term that");
      text_.line(2,
                 "comes lower by level and then by those arguments, if it is above that term's listed arguments too.");
    }
    text_.line(2, "No remaining call of the group raises the rank, and these lower it:");
    list_pairs(argument.removed);
  }

  void explain_step(const ByGraphs& argument) {
    if (!argument.anchors) return explain_graphs(argument.abstraction);
    text_.paragraph(
        2, fmt::format(
               "By the graphs of the rung below, a sequence that takes {} again and again descends or cannot happen.",
               list_some(describe_each(*argument.anchors, site_name), most_calls_in_proof)));
  }

  Text& text_;
  const Source& source_;
  const Program& program_;
  Reasoner& reasoner_;
  Budget& budget_;
  const System* system_ = nullptr;
  Index steps_ = 0;
};

}  // namespace

void explain_proof(Text& text, const ProgramReport& report, const ProvedRecursion& recursion, Reasoner& reasoner) {
  ProofExplainer(text, report.input.source, reasoner).explain(recursion);
}

}  // namespace descent
