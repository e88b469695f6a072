#include "support/random_programs.hpp"
#include <map>

namespace descent::testing {
namespace {

// A variable's first letter is its type: a number, a list, a tree, a pair or a Boolean.
constexpr std::string_view parameter_types = "nnnnnllltp";
constexpr std::string_view result_types = "nnnlllbtp";

class FunGenerator {
 public:
  explicit FunGenerator(Random& random) : random_(random) {}

  std::string program() {
    for (Index count = 1 + random_.below(3); count > 0; --count) {
      std::string signature(1, pick(result_types, random_));
      for (Index arity = 1 + random_.below(2) + (random_.chance(0.15) ? 1 : 0); arity > 0; --arity)
        signature += pick(parameter_types, random_);
      signatures_.push_back(signature);
    }
    std::string text = "data T = L | F(a: T, b: T)\n";
    has_item_helpers_ = random_.chance(0.1);
    has_hints_ = random_.chance(0.3);
    if (has_item_helpers_) text += item_helpers();
    for (current_ = 0; current_ < signatures_.size(); ++current_) {
      scope_.clear();
      parts_.clear();
      std::string parameters;
      for (const char type : signatures_[current_].substr(1)) {
        scope_.push_back(type + std::to_string(scope_.size()));
        parameters += (parameters.empty() ? "" : ", ") + scope_.back() + kind_for(type);
      }
      const bool is_private = has_hints_ && current_ + 1 < signatures_.size() && random_.chance(0.5);
      text += (is_private ? "private def f" : "def f") + std::to_string(current_) + "(" + parameters + ")" + clauses();
      text += " = " + branch(signatures_[current_][0], 2) + "\n";
      if (has_hints_ && random_.chance(0.3)) text += "lemma about(" + parameters + ") = " + operation('b', 2) + "\n";
    }
    return text;
  }

 private:
  std::string kind_for(char type) {
    if (type == 'n' && random_.chance(0.4)) return ": nat";
    if (!has_hints_ || random_.chance(0.7)) return {};
    return std::map<char, std::string>{{'n', ": int"}, {'l', ": list(int)"}, {'t', ": T"}, {'p', ": (nat, list)"}}.at(
        type);
  }

  /// They are guesses, so some are true and some are false.
  std::string clauses() {
    if (!has_hints_) return {};
    std::string text;
    if (random_.chance(0.3)) text += " requires " + operation('b', 0);
    if (random_.chance(0.5)) text += " decreases " + (random_.chance(0.5) ? pick(scope_, random_) : expression('n', 2));
    if (text.find("decreases") != std::string::npos && random_.chance(0.3)) text += ", " + pick(scope_, random_);
    const char type = signatures_[current_][0];
    if (random_.chance(0.6))
      text += " ensures " + expand(type == 'n' ? pick({"result >= $n", "result <= $n", "result != $n"}, random_)
                                               : std::string("result != $") + type,
                                   1);
    return text;
  }

  /// The helpers of a selection sort, often with a slip.
  std::string item_helpers() {
    std::string text = "def best(l0) = (match l0 with [] -> 0 | [n0] -> " + pick({"n0", "n0", "0"}, random_);
    text += " | n0 :: l1 -> " + pick({"min(n0, best(l1))", "max(n0, best(l1))", "(n0 + best(l1))"}, random_);
    text += " end)\ndef without(n0, l0) = (match l0 with [] -> [] | n1 :: l1 -> (if n0 " +
            pick({"==", "==", "<=", "<"}, random_);
    return text + " n1 then " + pick({"l1", "without(n0, l1)", "l0"}, random_) +
           " else (n1 :: without(n0, l1))) end)\n";
  }

  /// Fills `$n`, `$l`, ... with expressions of those types, from left to right.
  std::string expand(const std::string& form, int depth) {
    std::string text;
    for (std::size_t i = 0; i < form.size(); ++i)
      text += form[i] == '$' ? expression(form[++i], depth) : form.substr(i, 1);
    return "(" + text + ")";
  }

  std::optional<std::string> variable(char type, const std::vector<std::string>& names) {
    std::vector<std::string> fitting;
    std::copy_if(names.begin(), names.end(), std::back_inserter(fitting),
                 [&](const std::string& name) { return name[0] == type; });
    return fitting.empty() ? std::nullopt : std::optional(pick(fitting, random_));
  }

  std::string leaf(char type) {
    if (const auto name = variable(type, scope_); name && random_.chance(0.85)) return *name;
    switch (type) {
      case 'n': return pick({"0", "1", "1", "2", "3", "(-1)"}, random_);
      case 'l': return "[]";
      case 't': return "L";
      case 'p': return expand("$n, $l", 0);
      default: return pick({"true", "false"}, random_);
    }
  }

  std::string operation(char type, int depth) {
    switch (type) {
      case 'n':
        return expand(
            pick({"$n - 1", "$n - 1", "$n - 2", "$n + 1", "$n + $n", "$n - $n", "$n / 2", "$n % 3", "$n * 2", "$n * $n",
                  "$n / $n", "$n % $n", "$n / (-2)", "min($n, $n)", "max($n, $n)", "abs($n)", "-$n", "hd($l)"},
                 random_),
            depth);
      case 'l': return expand(pick({"tl($l)", "tl($l)", "$n :: $l", "$n :: $l", "[$n]"}, random_), depth);
      case 't': return expand("F($t, $t)", depth);
      case 'p': return expand("$n, $l", depth);
      default:
        return expand(pick({"$n > 0", "$n <= 0", "$n == 0", "$n < $n", "$n <= $n", "$n > $n", "$n == $n", "$n != $n",
                            "$l == []", "$l != $l", "$t == $t", "$b and $b", "$b or $b", "not $b"},
                           random_),
                      depth);
    }
  }

  std::string argument(char type, int depth) {
    if (const auto list = variable('l', scope_); has_item_helpers_ && type == 'l' && list && random_.chance(0.7)) {
      const std::string item = random_.chance(0.7) ? "best(" + *list + ")" : leaf('n');
      return "(without(" + item + ", " + *list + "))";
    }
    if (const auto part = variable(type, parts_); part && random_.chance(0.5)) return *part;
    if (const auto number = variable('n', scope_); type == 'n' && number && random_.chance(0.35))
      return "(" + *number + " - 1)";
    return expression(type, depth);
  }

  std::optional<std::string> call(char type, int depth) {
    const Index callee = random_.chance(0.6) ? random_.below(current_ + 1) : random_.below(signatures_.size());
    for (const Index candidate : {callee, current_}) {
      if (signatures_[candidate][0] != type) continue;
      std::string arguments;
      for (const char parameter : signatures_[candidate].substr(1))
        arguments += (arguments.empty() ? "" : ", ") + argument(parameter, depth);
      return "(f" + std::to_string(candidate) + "(" + arguments + "))";
    }
    return std::nullopt;
  }

  /// The names are few, so bindings often shadow one another.
  std::string arm(const std::string& pattern, char type, int depth, const std::string& separator) {
    const std::size_t outer = scope_.size();
    const std::size_t outer_parts = parts_.size();
    std::string text;
    for (std::size_t i = 0; i < pattern.size(); ++i) {
      if (pattern[i] != '?') {
        text += pattern[i];
        continue;
      }
      std::string name = pattern[++i] + std::to_string(random_.below(4));
      while (text.find(name) != std::string::npos) name += "0";
      scope_.push_back(name);
      parts_.push_back(name);
      text += name;
    }
    if (separator == " -> " && random_.chance(0.15)) text += " when " + expression('b', 1);
    text += separator;
    text += body(type, depth, scope_.size() > outer || pattern == "_");
    scope_.resize(outer);
    parts_.resize(outer_parts);
    return text;
  }

  std::string body(char type, int depth, bool may_recur) {
    if (!may_recur && random_.chance(0.8)) return leaf(type);
    if (depth > 0 && random_.chance(0.25)) return branch(type, depth - 1);
    const std::optional<std::string> recursive = call(type, 1);
    if (!recursive || random_.chance(0.2)) return expression(type, 2);
    if (type == 'n' && random_.chance(0.4)) return "(" + *recursive + " + " + expression('n', 1) + ")";
    if (type == 'l' && random_.chance(0.5)) return "(" + expression('n', 0) + " :: " + *recursive + ")";
    return *recursive;
  }

  std::string branch(char type, int depth) {
    const std::string tested = pick(scope_, random_);
    if (random_.chance(0.12)) {
      const char bound = pick(parameter_types, random_);
      const std::string value = expression(bound, 1);
      return "(let " + arm(bound == 'p' ? "(?n, ?l)" : std::string{'?', bound}, type, depth, " = " + value + " in ") +
             ")";
    }
    std::vector<std::string> patterns;
    if (tested[0] == 'l')
      patterns = {"[]", pick({"?n :: ?l", "?n :: ?l", "?n :: ?n :: ?l", "?n :: (_ :: _ as ?l)"}, random_)};
    if (tested[0] == 't') patterns = {"L", pick({"F(F(?t, ?t), ?t)", "F(L, ?t)"}, random_), "F(?t, ?t)"};
    if (tested[0] == 'p') patterns = {"(_, [])", pick({"(?n, _ :: ?l)", "(?n, ?l)"}, random_)};
    if (tested[0] == 'n' && random_.chance(0.2)) patterns = {"0", pick({"1", "-1"}, random_), "_"};
    if (patterns.empty() || random_.chance(0.1)) {
      std::string text =
          "(if " + (tested[0] == 'n' && random_.chance(0.4) ? "(" + tested + " > 0)"
                                                            : operation('b', random_.chance(0.3) ? 1 : 0));
      text += " then " + body(type, depth, true);
      return text + " else " + body(type, depth, false) + ")";
    }
    std::string text = "(match " + tested + " with";
    for (const std::string& pattern : patterns) text += " | " + arm(pattern, type, depth, " -> ");
    return text + " end)";
  }

  std::string expression(char type, int depth) {
    if (random_.chance(0.01)) type = pick(result_types, random_);
    if (depth <= 0 || random_.chance(0.35)) return leaf(type);
    if (random_.chance(0.1)) return expand(std::string("if $b then $") + type + " else $" + type, depth - 1);
    if (random_.chance(0.003)) return "(error())";
    const std::optional<std::string> nested = random_.chance(0.3) ? call(type, depth - 1) : std::nullopt;
    return nested ? *nested : operation(type, depth - 1);
  }

  Random& random_;
  std::vector<std::string> signatures_;
  Index current_ = 0;
  bool has_item_helpers_ = false;
  bool has_hints_ = false;
  std::vector<std::string> scope_;
  std::vector<std::string> parts_;
};

class AriGenerator {
 public:
  explicit AriGenerator(Random& random) : random_(random) {}

  std::string system() {
    std::string text =
        "(format TRS)\n(fun z 0) (fun s 1) (fun nil 0) (fun c 2) (fun true 0) (fun false 0) (fun le 2) (fun p 1)\n"
        "(rule (le z y) true)\n(rule (le (s x) z) false)\n(rule (le (s x) (s y)) (le x y))\n(rule (p (s x)) x)\n";
    if (random_.chance(0.5)) text += "(rule (p z) z)\n";
    for (Index count = 1 + random_.below(3); count > 0; --count) arities_.push_back(1 + random_.below(3));
    for (Index f = 0; f < arities_.size(); ++f) {
      text += "(fun f" + std::to_string(f) + " " + std::to_string(arities_[f]) + ")\n";
      for (Index rules = 1 + random_.below(3); rules > 0; --rules) text += rule(f);
    }
    return text;
  }

 private:
  std::string rule(Index f) {
    variables_ = 0;
    std::string left = "(f" + std::to_string(f);
    for (Index i = 0; i < arities_[f]; ++i) left += " " + pattern(i == 0 ? 0.85 : 0.3);
    return "(rule " + left + ") " + (random_.chance(0.6) ? call(2) : term(2)) +
           (random_.chance(0.03) ? " :cost 0)\n" : ")\n");
  }

  std::string pattern(double chance_of_constructor) {
    if (!random_.chance(chance_of_constructor))
      return "v" + std::to_string(variables_ > 0 && random_.chance(0.06) ? random_.below(variables_) : variables_++);
    std::string constructor = pick({"z", "s", "s", "s", "c", "c", "nil", "true", "true", "false"}, random_);
    if (constructor == "s") return "(s " + pattern(0.25) + ")";
    if (constructor != "c") return constructor;
    const std::string head = pattern(0.2);
    return "(c " + head + " " + pattern(0.2) + ")";
  }

  std::string applied(const std::string& symbol, Index arity, int depth) {
    std::string text = "(" + symbol;
    for (Index i = 0; i < arity; ++i) text += " " + term(depth - 1);
    return text + ")";
  }

  std::string call(int depth) {
    const Index f = random_.below(arities_.size());
    return applied("f" + std::to_string(f), arities_[f], depth);
  }

  std::string term(int depth) {
    if (depth <= 0 || random_.chance(0.4)) {
      return variables_ > 0 && random_.chance(0.85) ? "v" + std::to_string(random_.below(variables_))
                                                    : pick({"z", "nil", "true"}, random_);
    }
    if (random_.chance(0.3)) return call(depth);
    const std::string symbol = pick({"s", "s", "c", "le", "p"}, random_);
    return applied(symbol, symbol == "s" || symbol == "p" ? 1 : 2, depth);
  }

  Random& random_;
  std::vector<Index> arities_;
  Index variables_ = 0;
};

Value construct(const Program& program, std::string_view name, std::vector<Value> fields = {}) {
  const auto found = std::find_if(program.constructors.rbegin(), program.constructors.rend(),
                                  [&](const Constructor& c) { return c.name == name; });
  return found == program.constructors.rend()
             ? Value()
             : Value::construct(static_cast<Index>(program.constructors.rend() - found) - 1, std::move(fields));
}

Value random_value(const Program& program, char type, int depth, Random& random) {
  const auto smaller = [&](char kind) { return random_value(program, kind, depth - 1, random); };
  const bool ends = depth <= 0 || random.chance(0.25);
  if (random.chance(0.02) && type != 'x') type = pick(parameter_types, random);
  switch (type) {
    case 'n': return Value(Integer(static_cast<std::int64_t>(random.below(9)) - 2));
    case 'l': return ends ? construct(program, "[]") : construct(program, "::", {smaller('n'), smaller('l')});
    case 't': return ends ? construct(program, "L") : construct(program, "F", {smaller('t'), smaller('t')});
    case 'p': return construct(program, "", {smaller('n'), smaller('l')});
    case 'g': return ends ? construct(program, "[]") : construct(program, "::", {smaller('p'), smaller('g')});
    default: break;
  }
  if (ends) return construct(program, pick({"z", "z", "z", "nil", "true", "true", "false", "x"}, random));
  if (random.chance(0.04)) return construct(program, "p", {construct(program, "nil")});  // A stuck term.
  return random.chance(0.7) ? construct(program, "s", {smaller('x')})
                            : construct(program, "c", {smaller('x'), smaller('x')});
}

}  // namespace

std::string random_fun(Random& random) { return FunGenerator(random).program(); }

std::string random_ari(Random& random) { return AriGenerator(random).system(); }

std::vector<Value> random_arguments(const Program& program, Index function, Random& random) {
  std::vector<Value> arguments;
  for (const Parameter& parameter : program.functions[function].parameters) {
    arguments.push_back(random_value(program, program.is_rewrite_system() ? 'x' : parameter.name[0], 4, random));
  }
  return arguments;
}

}  // namespace descent::testing
