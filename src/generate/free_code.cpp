#include "descent/src/generate/free_code.hpp"

#include <map>

#include "descent/src/report/text.hpp"

// The order in which operands are evaluated differs among compilers, so no expression here draws twice.

namespace descent::generate {

std::string FreeCode::one_of(std::initializer_list<std::string_view> words) {
  return std::string(*(words.begin() + random_.below(words.size())));
}

char FreeCode::parameter_type() {
  return has_only_numbers_ ? 'n' : one_of({"n", "n", "n", "n", "n", "l", "l", "l", "t", "p"}).front();
}
char FreeCode::result_type() {
  return has_only_numbers_ ? 'n' : one_of({"n", "n", "n", "l", "l", "l", "b", "t", "p"}).front();
}

std::string FreeCode::functions(Index count) {
  while (heads_.size() < count) {
    Head head{fmt::format("f{}", heads_.size()), result_type()};
    Index arity = random_.chance(has_only_numbers_ ? 0.25 : 0.5) ? 1 : 2;
    if (random_.chance(0.15)) ++arity;
    while (head.parameters.size() < arity) head.parameters += parameter_type();
    declare(std::move(head));
  }
  has_item_helpers_ = !has_only_numbers_ && random_.chance(0.1);
  has_hints_ = !has_only_numbers_ && random_.chance(0.3);
  std::string text = has_item_helpers_ ? item_helpers() : "";
  for (current_ = 0; current_ < count; ++current_) text += definition(current_ + 1 == count);
  return text;
}

std::string FreeCode::hole(char type, std::vector<Variable> scope) {
  scope_ = std::move(scope);
  current_ = heads_.empty() ? 0 : count_of(heads_) - 1;
  return type == 'b' ? operation(type, 1) : argument(type, 2);
}

std::string FreeCode::data_type_for(const std::string& text) {
  const auto is_letter = [&](std::size_t at) {
    return at < text.size() && std::isalpha(static_cast<unsigned char>(text[at])) != 0;
  };
  for (std::size_t at = 0; (at = text.find_first_of("TLF", at)) != std::string::npos; ++at) {
    if (!is_letter(at + 1)) return "data T = L | F(a: T, b: T)\n";
  }
  return {};
}

std::string FreeCode::definition(bool is_last) {
  const Head& head = heads_[current_];
  scope_.clear();
  std::vector<std::string> parameters;
  for (const char type : head.parameters) {
    scope_.push_back({type + std::to_string(scope_.size()), type});
    parameters.push_back(scope_.back().name + kind_for(type));
  }
  const bool is_private = has_hints_ && !is_last && random_.chance(0.5);
  std::string text =
      fmt::format("{}def {}({}){}", is_private ? "private " : "", head.name, join(parameters, ", "), clauses());
  text += " = " + branch(head.result, has_only_numbers_ ? 1 : 2) + "\n";
  if (has_hints_ && random_.chance(0.3))
    text += fmt::format("lemma about({}) = {}\n", join(parameters, ", "), operation('b', 2));
  return text;
}

std::string FreeCode::kind_for(char type) {
  if (type == 'n' && random_.chance(has_only_numbers_ ? 0.8 : 0.4)) return ": nat";
  if (!has_hints_ || random_.chance(0.7)) return {};
  return std::map<char, std::string>{{'n', ": int"}, {'l', ": list(int)"}, {'t', ": T"}, {'p', ": (nat, list)"}}.at(
      type);
}

// They are guesses, so some are true and some are false.
std::string FreeCode::clauses() {
  if (!has_hints_) return {};
  std::string text;
  if (random_.chance(0.3)) text += " requires " + operation('b', 0);
  if (random_.chance(0.5)) {
    text += " decreases " + (random_.chance(0.5) ? any_variable().name : expression('n', 2));
    if (random_.chance(0.3)) text += ", " + any_variable().name;
  }
  const char type = heads_[current_].result;
  if (random_.chance(0.6))
    text += " ensures " + expand(type == 'n' ? one_of({"result >= $n", "result <= $n", "result != $n"})
                                             : std::string("result != $") + type,
                                 1);
  return text;
}

// The helpers of a selection sort, often with a slip.
std::string FreeCode::item_helpers() {
  std::string text = "def best(l0) = (match l0 with [] -> 0 | [n0] -> " + one_of({"n0", "n0", "0"});
  text += " | n0 :: l1 -> " + one_of({"min(n0, best(l1))", "max(n0, best(l1))", "(n0 + best(l1))"});
  text +=
      " end)\ndef without(n0, l0) = (match l0 with [] -> [] | n1 :: l1 -> (if n0 " + one_of({"==", "==", "<=", "<"});
  return text + " n1 then " + one_of({"l1", "without(n0, l1)", "l0"}) + " else (n1 :: without(n0, l1))) end)\n";
}

// Fills `$n`, `$l`, ... with expressions of those types, from left to right.
std::string FreeCode::expand(const std::string& form, int depth) {
  std::string text;
  for (std::size_t i = 0; i < form.size(); ++i)
    text += form[i] == '$' ? expression(form[++i], depth) : form.substr(i, 1);
  return "(" + text + ")";
}

std::optional<std::string> FreeCode::variable(char type, bool only_parts) {
  std::vector<Variable> fitting = scope_;
  std::erase_if(fitting, [&](const Variable& each) { return each.type != type || (only_parts && !each.is_part); });
  return fitting.empty() ? std::nullopt : std::optional(fitting[random_.below(fitting.size())].name);
}

std::string FreeCode::leaf(char type) {
  if (const auto name = variable(type); name && random_.chance(0.85)) return *name;
  switch (type) {
    case 'n': return one_of({"0", "1", "1", "2", "3", "(-1)"});
    case 'l': return "[]";
    case 't': return "L";
    case 'p': return expand("$n, $l", 0);
    default: return one_of({"true", "false"});
  }
}

std::string FreeCode::operation(char type, int depth) {
  const auto any_form = [&] {
    switch (type) {
      case 'n':
        return one_of({"$n - 1", "$n - 1", "$n - 2", "$n + 1", "$n + $n", "$n - $n", "$n / 2", "$n % 3", "$n * 2",
                       "$n * $n", "$n / $n", "$n % $n", "$n / (-2)", "min($n, $n)", "max($n, $n)", "abs($n)", "-$n",
                       "hd($l)"});
      case 'l': return one_of({"tl($l)", "tl($l)", "$n :: $l", "$n :: $l", "[$n]"});
      case 't': return std::string("F($t, $t)");
      case 'p': return std::string("$n, $l");
      default:
        return one_of({"$n > 0", "$n <= 0", "$n == 0", "$n < $n", "$n <= $n", "$n > $n", "$n == $n", "$n != $n",
                       "$l == []", "$l != $l", "$t == $t", "$b and $b", "$b or $b", "not $b"});
    }
  };
  const auto numeric_form = [&] {
    return type == 'b' ? one_of({"$n < $n", "$n < $n", "$n > $n", "$n > $n", "$n <= $n", "$n != $n", "$n == $n"})
                       : one_of({"$n - 1", "$n + 1", "$n + 1", "$n + $n", "$n - $n", "$n / 2", "$n * 2", "$n % $n"});
  };
  return expand(has_only_numbers_ ? numeric_form() : any_form(), depth);
}

std::string FreeCode::argument(char type, int depth) {
  if (const auto list = variable('l'); has_item_helpers_ && type == 'l' && list && random_.chance(0.7))
    return fmt::format("(without({}, {}))", random_.chance(0.7) ? "best(" + *list + ")" : leaf('n'), *list);
  if (const auto part = variable(type, true); part && random_.chance(0.5)) return *part;
  if (const auto number = variable('n'); type == 'n' && number && random_.chance(has_only_numbers_ ? 0.15 : 0.35))
    return "(" + *number + " - 1)";
  return expression(type, depth);
}

std::optional<std::string> FreeCode::call(char type, int depth) {
  if (heads_.empty()) return std::nullopt;
  const Index callee = random_.chance(0.6) ? random_.below(current_ + 1) : random_.below(heads_.size());
  for (const Index candidate : {callee, current_}) {
    if (heads_[candidate].result != type) continue;
    const std::vector<std::string> arguments =
        describe_each(heads_[candidate].parameters, [&](char each) { return argument(each, depth); });
    return fmt::format("({}({}))", heads_[candidate].name, join(arguments, ", "));
  }
  return std::nullopt;
}

// The names are few, so bindings often shadow one another.
std::string FreeCode::arm(const std::string& pattern, char type, int depth, const std::string& separator) {
  const std::size_t outer = scope_.size();
  std::string text;
  for (std::size_t i = 0; i < pattern.size(); ++i) {
    if (pattern[i] != '?') {
      text += pattern[i];
      continue;
    }
    const char bound = pattern[++i];
    std::string name = bound + std::to_string(random_.below(4));
    while (text.find(name) != std::string::npos) name += "0";
    scope_.push_back({name, bound, true});
    text += name;
  }
  if (separator == " -> " && random_.chance(0.15)) text += " when " + expression('b', 1);
  text += separator;
  text += body(type, depth, scope_.size() > outer || pattern == "_");
  scope_.resize(outer);
  return text;
}

std::string FreeCode::body(char type, int depth, bool may_recur) {
  if (!may_recur && random_.chance(0.8)) return leaf(type);
  if (depth > 0 && random_.chance(0.25)) return branch(type, depth - 1);
  const std::optional<std::string> recursive = call(type, 1);
  if (!recursive || random_.chance(0.2)) return expression(type, 2);
  if (type == 'n' && random_.chance(0.4)) return "(" + *recursive + " + " + expression('n', 1) + ")";
  if (type == 'l' && random_.chance(0.5)) return "(" + expression('n', 0) + " :: " + *recursive + ")";
  return *recursive;
}

std::vector<std::string> FreeCode::patterns_for(char type) {
  if (type == 'l') return {"[]", one_of({"?n :: ?l", "?n :: ?l", "?n :: ?n :: ?l", "?n :: (_ :: _ as ?l)"})};
  if (type == 't') return {"L", one_of({"F(F(?t, ?t), ?t)", "F(L, ?t)"}), "F(?t, ?t)"};
  if (type == 'p') return {"(_, [])", one_of({"(?n, _ :: ?l)", "(?n, ?l)"})};
  if (type == 'n' && !has_only_numbers_ && random_.chance(0.2)) return {"0", one_of({"1", "-1"}), "_"};
  return {};
}

std::string FreeCode::branch(char type, int depth) {
  const Variable tested = any_variable();
  if (!has_only_numbers_ && random_.chance(0.12)) {
    const char bound = parameter_type();
    const std::string value = expression(bound, 1);
    return "(let " + arm(bound == 'p' ? "(?n, ?l)" : std::string{'?', bound}, type, depth, " = " + value + " in ") +
           ")";
  }
  const std::vector<std::string> patterns = patterns_for(tested.type);
  if (patterns.empty() || random_.chance(0.1)) {
    const bool counts_down = tested.type == 'n' && random_.chance(has_only_numbers_ ? 0.2 : 0.4);
    std::string text =
        "(if " + (counts_down ? "(" + tested.name + " > 0)" : operation('b', random_.chance(0.3) ? 1 : 0));
    text += " then " + body(type, depth, true);
    return text + " else " + body(type, depth, false) + ")";
  }
  std::string text = "(match " + tested.name + " with";
  for (const std::string& pattern : patterns) text += " | " + arm(pattern, type, depth, " -> ");
  return text + " end)";
}

std::string FreeCode::expression(char type, int depth) {
  if (!has_only_numbers_ && random_.chance(0.01)) type = result_type();
  if (depth <= 0 || random_.chance(0.35)) return leaf(type);
  if (!has_only_numbers_ && random_.chance(0.1))
    return expand(std::string("if $b then $") + type + " else $" + type, depth - 1);
  if (random_.chance(0.003)) return "(error())";
  const std::optional<std::string> nested =
      random_.chance(has_only_numbers_ ? 0.15 : 0.3) ? call(type, depth - 1) : std::nullopt;
  return nested ? *nested : operation(type, depth - 1);
}

}  // namespace descent::generate
