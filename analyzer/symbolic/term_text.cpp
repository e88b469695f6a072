#include "descent/analyzer/symbolic/term_text.hpp"

namespace descent {
namespace {

/// How tightly a piece of text binds.
enum class Level : std::uint8_t { choice, disjunction, conjunction, comparison, cons, sum, product, atom };

Level tighter(Level level) { return static_cast<Level>(static_cast<int>(level) + 1); }

class TermPrinter {
 public:
  TermPrinter(const Terms& terms, Index function, const Names& names)
      : terms_(terms), program_(terms.program()), function_(function), names_(names) {}

  std::string print(Term term, Level context = Level::choice) {
    if (++printed_ > most_nodes) return "...";
    if (const auto name = names_.find(term); name != names_.end()) return std::string(name->second);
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

  std::string joined(const std::vector<Term>& operands) {
    std::string text;
    for (std::size_t i = 0; i < operands.size(); ++i) text += (i == 0 ? "" : ", ") + print(operands[i]);
    return text;
  }

  Text applied(const std::string& name, const std::vector<Term>& operands) {
    return {name + "(" + joined(operands) + ")", Level::atom};
  }

  /// In brackets if it is whole, and in quotes if it is a word.
  Text list(Term whole) {
    std::vector<Term> items;
    Term rest = whole;
    for (; terms_[rest].op == Op::construct && terms_[rest].index == cons_constructor; rest = terms_[rest].operands[1])
      items.push_back(terms_[rest].operands[0]);
    if (terms_[rest].op != Op::construct || terms_[rest].index != nil_constructor || items.size() > most_nodes)
      return infix(terms_[whole], " :: ", Level::cons);
    std::string word;
    for (const Term item : items) {
      const Integer* const code = terms_.literal(item);
      if (code != nullptr && *code >= 'a' && *code <= 'z') word += static_cast<char>(code->small().value_or(0));
    }
    return {word.size() == items.size() ? '"' + word + '"' : "[" + joined(items) + "]", Level::atom};
  }

  /// As in `count(item == 1 for item in row)`.
  Text over_items(const Node& atom) {
    const std::string whole = print(atom.operands.back());
    const std::string item = "item" + std::string(nesting_, '\'');
    TermPrinter inner(terms_, function_, no_names_);
    inner.variables_ = {item, print(atom.operands.front(), Level::atom)};
    inner.nesting_ = nesting_ + 1;
    const Term weight = terms_.item_weight(atom);
    const bool counts = is_indicator(terms_[weight]);
    const std::string name = atom.op == Op::fold_test ? "any(" : counts ? "count(" : "sum(";
    return {name + inner.print(counts ? terms_[weight].operands[0] : weight) + " for " + item + " in " + whole + ")",
            Level::atom};
  }

  [[nodiscard]] bool is_indicator(const Node& node) const {
    const auto is = [&](Index i, int n) {
      return terms_.literal(node.operands[i]) != nullptr && *terms_.literal(node.operands[i]) == n;
    };
    return node.op == Op::choice && is(1, 1) && is(2, 0);
  }

  [[nodiscard]] std::string variable(Index position) const {
    if (!variables_.empty()) return variables_.at(position);
    const Function& function = program_.functions[function_];
    if (position < function.arity()) return function.parameters[position].name;
    return position == function.arity() ? "result" : "any";
  }

  /// A copy is called as the function that it was made from, with the functions that it was made for.
  Text call(const Function& function, const std::vector<Term>& operands) {
    std::string text;
    for (const Spelling::Argument& each : function.pieces_of_call())
      text += each.parameter == no_index ? each.text : print(operands[each.parameter]);
    return {text, Level::atom};
  }

  Text closure(const Node& node) {
    const Constructor& lambda = program_.constructors[node.index];
    std::string text = "(";
    for (Index i = 0; i < lambda.arity; ++i) {
      if (const std::string value = print(node.operands[i]); value != lambda.selectors[i])
        text += "let " + lambda.selectors[i] + " = " + value + " in ";
    }
    return {text + lambda.text + ")", Level::atom};
  }

  [[nodiscard]] std::string shape(Index id, Term whole) const {
    const Constructor& constructor = program_.constructors[id];
    std::vector<std::string> fields(constructor.arity, "_");
    for (const auto& [term, name] : names_) {
      const Node& node = terms_[term];
      if (node.op == Op::field && node.index == id && node.operands[0] == whole) fields[node.detail] = name;
    }
    if (id == cons_constructor && !program_.is_smtlib) return fields[0] + " :: " + fields[1];
    if (constructor.is_made()) return constructor.shown_name();
    std::string text = constructor.name;
    for (Index i = 0; i < constructor.arity; ++i) text += (i == 0 ? "(" : ", ") + fields[i];
    return constructor.arity == 0 ? text : text + ")";
  }

  Text comparison(const Node& node, bool holds) {
    const char* const verb = holds ? " is " : " is not ";
    if (const Node& test = terms_[node.operands[0]]; node.op == Op::is_constructor && node.index == true_constructor &&
                                                     test.op == Op::result &&
                                                     program_.functions[test.index].role == Function::Role::kind_test) {
      // Such a function is called "is KIND".
      const std::string& name = program_.functions[test.index].name;
      return {print(test.operands[0], Level::cons) + verb + name.substr(name.find(' ') + 1), Level::comparison};
    }
    const std::string subject = print(node.operands[0], Level::cons);
    switch (node.op) {
      case Op::is_constructor: return {subject + verb + shape(node.index, node.operands[0]), Level::comparison};
      case Op::is_integer: return {subject + verb + "an integer", Level::comparison};
      case Op::fold_test:
        if (terms_.fold_of(node).item == Fold::Item::weighed)
          return {(holds ? "" : "not ") + over_items(node).first, Level::comparison};
        if (terms_.fold_of(node).item == Fold::Item::none)
          return {subject + verb + terms_.fold_of(node).name, Level::comparison};
        if (terms_.fold_of(node).item == Fold::Item::equal)
          return infix(node, holds ? " is in " : " is not in ", Level::comparison);
        return {(holds ? "some item of " : "every item of ") + print(node.operands[1], Level::cons) +
                    (holds ? " < " : " >= ") + subject,
                Level::comparison};
      case Op::is_part: return infix(node, holds ? " is a part of " : " is no part of ", Level::comparison);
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
      case Op::parameter: return {variable(node.index), Level::atom};
      case Op::construct:
        if (node.index == cons_constructor && !program_.is_smtlib) return list(term);
        if (program_.constructors[node.index].is_made()) return closure(node);
        if (operands.empty()) return {program_.constructors[node.index].name, Level::atom};
        return applied(program_.constructors[node.index].name, operands);
      case Op::field:
        if (program_.constructors[node.index].is_made())
          return {print(operands[0], Level::atom) + "." + program_.constructors[node.index].selectors[node.detail],
                  Level::atom};
        if (!program_.constructors[node.index].selectors.empty())
          return applied(program_.constructors[node.index].selectors[node.detail], operands);
        if (node.index == cons_constructor) return applied(node.detail == 0 ? "hd" : "tl", operands);
        return {print(operands[0], Level::atom) + "." + program_.constructors[node.index].name +
                    (program_.constructors[node.index].name.empty() ? "" : ".") + std::to_string(node.detail + 1),
                Level::atom};
      case Op::result: return call(program_.functions[node.index], operands);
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
      case Op::size: {
        const Node& measured = terms_[operands[0]];
        const bool is_natural = measured.op == Op::choice && (is_magnitude(measured) || is_indicator(measured));
        return is_natural ? render(operands[0]) : applied("size", operands);
      }
      case Op::length: return applied("length", operands);
      case Op::power: return {std::to_string(node.index) + "^" + print(operands[0], Level::atom), Level::atom};
      case Op::fold:
        return terms_.fold_of(node).item == Fold::Item::weighed ? over_items(node)
                                                                : applied(terms_.fold_of(node).name, operands);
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
  const Names& names_;
  const Names no_names_;
  /// Within the weight of a fold, these stand for the parameters.
  std::vector<std::string> variables_;
  std::size_t nesting_ = 0;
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
std::string in_a_row(Term first, Term second, Index function, const Terms& terms, const Names& names) {
  const std::optional<Bound> a = as_bound(first, terms);
  const std::optional<Bound> b = as_bound(second, terms);
  if (!a || !b || a->high != b->low) return {};
  const auto text = [&](Term term) { return to_text(term, function, terms, names); };
  if (a->low == b->high)
    return terms.literal(a->low) != nullptr ? text(a->high) + " == " + text(a->low)
                                            : text(a->low) + " == " + text(a->high);
  if (terms.literal(a->high) != nullptr) return {};
  return text(a->low) + (a->is_strict ? " < " : " <= ") + text(a->high) + (b->is_strict ? " < " : " <= ") +
         text(b->high);
}

}  // namespace

std::string to_text(Term term, Index function, const Terms& terms, const Names& names) {
  return TermPrinter(terms, function, names).print(term);
}

std::string measure_text(Term measure, Index function, const Terms& terms) {
  return to_text(terms[measure].op == Op::size ? terms[measure].operands[0] : measure, function, terms);
}

std::vector<std::string> hypothesis_texts(Term condition, Index function, const Terms& terms, const Names& names) {
  constexpr std::size_t most_parts_shown = 8;
  std::vector<Term> parts = terms.conjuncts(condition);
  std::erase_if(parts, [&](Term part) { return terms[part].op == Op::is_integer || terms[part].op == Op::returns; });
  std::vector<std::string> texts;
  for (std::size_t i = 0; i < parts.size() && i <= most_parts_shown; ++i) {
    std::string row = i == most_parts_shown ? "..." : "";
    for (std::size_t j = i + 1; j < parts.size() && row.empty(); ++j) {
      row = in_a_row(parts[i], parts[j], function, terms, names);
      if (row.empty()) row = in_a_row(parts[j], parts[i], function, terms, names);
      if (!row.empty()) parts.erase(parts.begin() + static_cast<std::ptrdiff_t>(j));
    }
    texts.push_back(row.empty() ? TermPrinter(terms, function, names).print(parts[i], Level::conjunction) : row);
  }
  return texts;
}

std::string condition_text(Term condition, Index function, const Terms& terms) {
  std::string text;
  for (const std::string& part : hypothesis_texts(condition, function, terms, {}))
    text += (text.empty() ? "" : " and ") + part;
  return text;
}

}  // namespace descent
