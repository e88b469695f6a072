#include "descent/src/read/rewriting/rules.hpp"

#include <fmt/core.h>

#include <unordered_map>

#include "descent/src/read/text/limits.hpp"

namespace descent {
namespace {

using RawTerm = RuleSet::Term;

/// A symbol at the root of a rule is a function. Every other one is a constructor.
class Builder {
 public:
  Builder(const Source& source, Program& program, Budget& budget)
      : source_(source), program_(program), budget_(budget) {
    for (Index c = builtin_constructors; c < program.constructors.size(); ++c)
      constructors_.emplace(program.constructors[c].name, c);
    for (Index f = 0; f < program.functions.size(); ++f) functions_.emplace(program.functions[f].name, f);
  }

  void build(const RuleSet& rules) {
    for (const RuleSet::Symbol& symbol : rules.signature) {
      if (constructors_.contains(symbol.name))
        throw source_.error(symbol.span, fmt::format("'{}' is declared twice", symbol.name));
      declare(symbol.name, symbol.arity, symbol.span);
    }
    for (const RuleSet::Rule& rule : rules.rules) declare_function(rule.left);
    may_declare_ = true;
    for (const RuleSet::Rule& rule : rules.rules) add_clause(rule);
    std::string spare = "x";
    while (constructors_.contains(spare)) spare += '\'';
    program_.spare_constant = declare(spare, 0, {});
  }

  Index expression(const RawTerm& term) {
    count_part(term);
    if (term.is_variable) {
      const auto slot = variables_.find(term.name);
      if (slot != variables_.end())
        return program_.add(Expression{Expression::Kind::variable, slot->second, {}, term.span});
      throw source_.error(term.span, fmt::format("variable '{}' does not occur on the left of its rule", term.name),
                          near(term.name));
    }
    Expression node{Expression::Kind::construct, symbol(term), {}, term.span};
    if (const auto function = functions_.find(term.name); function != functions_.end()) {
      node.kind = Expression::Kind::call;
      node.index = function->second;
    }
    for (const RawTerm& argument : term.arguments) node.operands.push_back(expression(argument));
    return program_.add(std::move(node));
  }

 private:
  Index declare(const std::string& name, std::size_t arity, Span span) {
    source_.require_at_most(arity, limits::arity, "arguments", span);
    return constructors_[name] = program_.add(Constructor{name, static_cast<Index>(arity)});
  }

  [[nodiscard]] std::string near(const std::string& name) const {
    std::vector<std::string> names;
    for (const auto& [variable, slot] : variables_) names.push_back(variable);
    std::sort(names.begin(), names.end());
    for (Index c = builtin_constructors; c < program_.constructors.size(); ++c)
      names.push_back(program_.constructors[c].name);
    return suggestion(name, names);
  }

  /// Functions have a constructor too, for their stuck calls.
  Index symbol(const RawTerm& term, bool may_declare = false) {
    const auto known = constructors_.find(term.name);
    if (known == constructors_.end()) {
      if (may_declare || may_declare_) return declare(term.name, term.arguments.size(), term.span);
      throw source_.error(term.span, fmt::format("unknown symbol '{}'", term.name), near(term.name));
    }
    const Index arity = program_.constructors[known->second].arity;
    if (arity == term.arguments.size()) return known->second;
    throw source_.error(term.span, fmt::format("'{}' takes {}, but is given {}", term.name, counted(arity, "argument"),
                                               term.arguments.size()));
  }

  void declare_function(const RawTerm& left) {
    if (left.is_variable)
      throw source_.error(left.span, fmt::format("the left side of a rule is the variable '{}'", left.name),
                          near(left.name));
    const Index stuck = symbol(left, true);
    if (!functions_.try_emplace(left.name, count_of(program_.functions)).second) return;
    program_.constructors[stuck].kind = Constructor::Kind::stuck;
    Function function{.name = left.name, .span = left.span, .stuck_constructor = stuck};
    for (std::size_t i = 1; i <= left.arguments.size(); ++i) function.parameters.push_back({fmt::format("x{}", i)});
    program_.functions.push_back(std::move(function));
  }

  void count_part(const RawTerm& term) {
    budget_.spend(10);
    source_.require_at_most(++parts_, limits::parts_per_function, "parts in one function", term.span);
  }

  void add_clause(const RuleSet::Rule& rule) {
    const Index id = functions_.at(rule.left.name);
    parts_ = parts_of_function_[id];
    variables_.clear();
    Clause clause{.patterns = {}, .span = rule.span, .is_free = rule.is_free};
    for (const RawTerm& argument : rule.left.arguments) clause.patterns.push_back(pattern(argument));
    clause.body = expression(rule.right);
    Function& function = program_.functions[id];
    function.slots = std::max(function.slots, count_of(variables_));
    function.clauses.push_back(std::move(clause));
    parts_of_function_[id] = parts_;
  }

  Index pattern(const RawTerm& term) {
    count_part(term);
    if (term.is_variable) {
      const auto [slot, is_new] = variables_.try_emplace(term.name, count_of(variables_));
      return program_.add(Pattern{is_new ? Pattern::Kind::bind : Pattern::Kind::same, slot->second});
    }
    if (functions_.contains(term.name)) {
      throw out_of_scope(source_, term.span,
                         fmt::format("defined symbols inside patterns ('{}' has rules of its own)", term.name));
    }
    Pattern node{Pattern::Kind::constructor, symbol(term)};
    for (const RawTerm& argument : term.arguments) node.parts.push_back(pattern(argument));
    return program_.add(std::move(node));
  }

  const Source& source_;
  Program& program_;
  Budget& budget_;
  std::unordered_map<std::string, Index> constructors_;
  std::unordered_map<std::string, Index> functions_;
  std::unordered_map<std::string, Index> variables_;
  std::unordered_map<Index, std::size_t> parts_of_function_;
  std::size_t parts_ = 0;
  bool may_declare_ = false;
};

}  // namespace

Program to_program(const RuleSet& rules, const Source& source, Budget& budget) {
  if (rules.rules.empty()) throw source.error({}, "the file has no rules, and so no functions");
  Program program;
  program.semantics = Semantics::rewriting;
  Builder(source, program, budget).build(rules);
  program.number_sites();
  return program;
}

Query read_term_query(const Source& source, Program& program, Budget& budget) {
  const std::string_view text = trim(source.text());
  const bool is_ari = text.starts_with('(') || text.starts_with('|') || text.starts_with('"');
  return {Builder(source, program, budget)
              .expression(is_ari ? read_ari_term(source, budget) : read_trs_term(source, budget)),
          0};
}

}  // namespace descent
