#include "descent/analyzer/symbolic/term_text.hpp"
#include <array>

namespace descent {
namespace {

/// How tightly a piece of text binds.
enum class Level : std::uint8_t { choice, disjunction, conjunction, comparison, cons, sum, product, atom };

Level tighter(Level level) { return static_cast<Level>(static_cast<int>(level) + 1); }

class TermPrinter {
 public:
  TermPrinter(const Terms& terms, Index function) : terms_(terms), program_(terms.program()), function_(function) {}

  std::string print(Term term, Level context = Level::choice) {
    if (++printed_ > most_nodes) return "...";
    const auto [text, level] = render(term);
    return level < context ? "(" + text + ")" : text;
  }

 private:
  using Text = std::pair<std::string, Level>;
  static constexpr Index most_nodes = 400;

  Text infix(const Node& node, const char* symbol, Level level, bool swapped = false) {
    const std::string left = print(node.operands[swapped ? 1 : 0], level == Level::cons ? tighter(level) : level);
    return {left + symbol + print(node.operands[swapped ? 0 : 1], level == Level::cons ? level : tighter(level)),
            level};
  }

  Text applied(const std::string& name, const std::vector<Term>& operands) {
    std::string text = name + "(";
    for (std::size_t i = 0; i < operands.size(); ++i) text += (i == 0 ? "" : ", ") + print(operands[i]);
    return {text + ")", Level::atom};
  }

  [[nodiscard]] std::string shape(Index id) const {
    const Constructor& constructor = program_.constructors[id];
    if (id == cons_constructor && !program_.is_smtlib) return "_ :: _";
    std::string text = constructor.name;
    for (Index i = 0; i < constructor.arity; ++i) text += i == 0 ? "(_" : ", _";
    return constructor.arity == 0 ? text : text + ")";
  }

  [[nodiscard]] std::string gauge_name(const Node& gauge) const {
    constexpr std::array names{"nodes", "depth", "count_", "longest", "largest", "unseen"};
    return names.at(gauge.index) +
           (static_cast<Gauge>(gauge.index) == Gauge::occurrences ? program_.constructors[gauge.detail].name : "");
  }

  Text comparison(const Node& node, bool holds) {
    const std::string subject = print(node.operands[0], Level::cons);
    const char* const verb = holds ? " is " : " is not ";
    switch (node.op) {
      case Op::is_constructor: return {subject + verb + shape(node.index), Level::comparison};
      case Op::is_integer: return {subject + verb + "an integer", Level::comparison};
      case Op::is_chain:
        return {subject + verb + "a chain of " + program_.constructors[node.index].name + " ending in " +
                    program_.constructors[node.detail].name,
                Level::comparison};
      case Op::is_item: return infix(node, holds ? " is in " : " is not in ", Level::comparison);
      case Op::is_part: return infix(node, holds ? " is a part of " : " is no part of ", Level::comparison);
      case Op::items_at_least:
        return {std::string(holds ? "" : "not ") + "every item of " + print(node.operands[1], Level::cons) +
                    " >= " + subject,
                Level::comparison};
      case Op::returns: return {subject + (holds ? " returns" : " does not return"), Level::comparison};
      case Op::at_most:
        if (terms_.literal(node.operands[0]) != nullptr)
          return infix(node, holds ? " >= " : " < ", Level::comparison, true);
        return infix(node, holds ? " <= " : " > ", Level::comparison);
      default: return infix(node, holds ? " == " : " != ", Level::comparison);
    }
  }

  /// An equation of numbers is stored as tests of their kind and two bounds. This finds the first bound.
  [[nodiscard]] const Node* as_equation(const Node& node) const {
    if (node.op != Op::conjunction) return nullptr;
    const Node& second = terms_[node.operands[1]];
    const Node* first = &terms_[node.operands[0]];
    if (first->op == Op::conjunction) {
      const Node& test = terms_[first->operands[0]];
      if (test.op != Op::is_integer || !contains(second.operands, test.operands[0])) return nullptr;
      first = &terms_[first->operands[1]];
    }
    const bool is_pair = first->op == Op::at_most && second.op == Op::at_most &&
                         first->operands[0] == second.operands[1] && first->operands[1] == second.operands[0];
    return is_pair ? first : nullptr;
  }

  [[nodiscard]] bool is_magnitude(const Node& choice) const {
    const Node& test = terms_[choice.operands[0]];
    const Node& negated = terms_[choice.operands[2]];
    return test.op == Op::at_most && negated.op == Op::subtract && test.operands == negated.operands &&
           test.operands[1] == choice.operands[1] && terms_.literal(test.operands[0]) != nullptr &&
           *terms_.literal(test.operands[0]) == 0;
  }

  Text render(Term term) {
    const Node& node = terms_[term];
    const std::vector<Term>& operands = node.operands;
    switch (node.op) {
      case Op::parameter: return {program_.functions[function_].parameters.at(node.index).name, Level::atom};
      case Op::construct:
        if (node.index == cons_constructor && !program_.is_smtlib) return infix(node, " :: ", Level::cons);
        if (operands.empty()) return {program_.constructors[node.index].name, Level::atom};
        return applied(program_.constructors[node.index].name, operands);
      case Op::field:
        if (!program_.constructors[node.index].selectors.empty())
          return applied(program_.constructors[node.index].selectors[node.detail], operands);
        if (node.index == cons_constructor) return applied(node.detail == 0 ? "hd" : "tl", operands);
        return {print(operands[0], Level::atom) + "." + program_.constructors[node.index].name +
                    (program_.constructors[node.index].name.empty() ? "" : ".") + std::to_string(node.detail + 1),
                Level::atom};
      case Op::result: return applied(program_.functions[node.index].name, operands);
      case Op::choice:
        if (is_magnitude(node)) return applied("abs", {operands[1]});
        return {"if " + print(operands[0]) + " then " + print(operands[1]) + " else " + print(operands[2]),
                Level::choice};
      case Op::integer: return {terms_.literal(term)->to_string(), Level::atom};
      case Op::add: return infix(node, " + ", Level::sum);
      case Op::subtract:
        if (terms_.literal(operands[0]) != nullptr && *terms_.literal(operands[0]) == 0) {
          return {"-" + print(operands[1], Level::atom), Level::product};
        }
        return infix(node, " - ", Level::sum);
      case Op::multiply: return infix(node, " * ", Level::product);
      case Op::divide: return infix(node, " / ", Level::product);
      case Op::modulo: return infix(node, " % ", Level::product);
      case Op::size: return applied("size", operands);
      case Op::length: return applied("length", operands);
      case Op::gauge: return applied(gauge_name(node), operands);
      case Op::truth: return {term == Terms::always ? "true" : "false", Level::atom};
      case Op::negation:
        if (terms_[operands[0]].op > Op::disjunction) return comparison(terms_[operands[0]], false);
        if (const Node* const bound = as_equation(terms_[operands[0]])) return infix(*bound, " != ", Level::comparison);
        return {"not " + print(operands[0], Level::atom), Level::comparison};
      case Op::conjunction:
        if (const Node* const bound = as_equation(node)) return infix(*bound, " == ", Level::comparison);
        return infix(node, " and ", Level::conjunction);
      case Op::disjunction: return infix(node, " or ", Level::disjunction);
      default: return comparison(node, true);
    }
  }

  const Terms& terms_;
  const Program& program_;
  Index function_;
  Index printed_ = 0;
};

/// `low <= high`, or `low < high`.
struct Bound {
  Term low;
  Term high;
  bool is_strict;
};

std::optional<Bound> as_bound(Term formula, const Terms& terms) {
  const bool is_negated = terms[formula].op == Op::negation;
  const Node& node = terms[is_negated ? terms[formula].operands[0] : formula];
  if (node.op != Op::at_most) return std::nullopt;
  return Bound{node.operands[is_negated ? 1 : 0], node.operands[is_negated ? 0 : 1], is_negated};
}

/// Empty unless the second goes on from the first.
std::string in_a_row(Term first, Term second, Index function, const Terms& terms) {
  const std::optional<Bound> a = as_bound(first, terms);
  const std::optional<Bound> b = as_bound(second, terms);
  if (!a || !b || a->high != b->low) return {};
  const auto text = [&](Term term) { return to_text(term, function, terms); };
  if (a->low == b->high)
    return terms.literal(a->low) != nullptr ? text(a->high) + " == " + text(a->low)
                                            : text(a->low) + " == " + text(a->high);
  if (terms.literal(a->high) != nullptr) return {};
  return text(a->low) + (a->is_strict ? " < " : " <= ") + text(a->high) + (b->is_strict ? " < " : " <= ") +
         text(b->high);
}

}  // namespace

std::string to_text(Term term, Index function, const Terms& terms) { return TermPrinter(terms, function).print(term); }

std::string measure_text(Term measure, Index function, const Terms& terms) {
  return to_text(terms[measure].op == Op::size ? terms[measure].operands[0] : measure, function, terms);
}

std::string condition_text(Term condition, Index function, const Terms& terms) {
  constexpr std::size_t most_parts = 8;
  std::vector<Term> parts = terms.conjuncts(condition);
  std::erase_if(parts, [&](Term part) { return terms[part].op == Op::is_integer || terms[part].op == Op::returns; });
  std::string text;
  for (std::size_t i = 0; i < parts.size(); ++i) {
    if (i == most_parts) return text + " and ...";
    std::string row;
    for (std::size_t j = i + 1; j < parts.size() && row.empty(); ++j) {
      row = in_a_row(parts[i], parts[j], function, terms);
      if (row.empty()) row = in_a_row(parts[j], parts[i], function, terms);
      if (!row.empty()) parts.erase(parts.begin() + static_cast<std::ptrdiff_t>(j));
    }
    text += (i == 0 ? "" : " and ") +
            (row.empty() ? TermPrinter(terms, function).print(parts[i], Level::conjunction) : row);
  }
  return text;
}

}  // namespace descent
