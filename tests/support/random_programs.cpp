#include "support/random_programs.hpp"

#include "descent/src/generate/programs.hpp"

namespace descent::testing {
namespace {

constexpr std::string_view parameter_types = "nnnnnllltp";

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
    case 'r':
      return ends ? construct(program, "Leaf") : construct(program, "Node", {smaller('r'), smaller('n'), smaller('r')});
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

std::string random_fun(Random& random) {
  using generate::Manner;
  const Manner manner = pick(std::array{Manner::free, Manner::free, Manner::free, Manner::free, Manner::free,
                                        Manner::mixed, Manner::mixed, Manner::numeric},
                             random);
  const generate::Style style = generate::style_for(manner, random);
  return generate::draft_program(style, random).text;
}

std::string random_ari(Random& random) { return AriGenerator(random).system(); }

std::vector<Value> random_arguments(const Program& program, Index function, Random& random) {
  std::vector<Value> arguments;
  for (const Parameter& parameter : program.functions[function].parameters) {
    arguments.push_back(random_value(
        program, program.is_rewrite_system() ? 'x' : generate::type_of_parameter(parameter.name), 4, random));
  }
  return arguments;
}

}  // namespace descent::testing
