#include "support/random_closures.hpp"

#include <fmt/format.h>
#include <map>
#include <memory>
#include "descent/model/interpreter.hpp"

namespace descent::testing {
namespace {

constexpr int calls_of_a_meaning = 2000;

/// A number, a function, or data: a pair, a cell of a list or a lazy list, or without fields the end of one.
struct Datum {
  std::int64_t number = 0;
  std::vector<Datum> fields{};
  std::shared_ptr<std::function<Datum(const std::vector<Datum>&)>> function{};
};
struct Ended {
  std::optional<std::string> message;
};
using Variables = std::map<std::string, Datum>;

struct Typing {
  enum class Kind : std::uint8_t { number, function, pair, list, lazy };
  Kind kind = Kind::number;
  /// Of a function, the result is the last.
  std::vector<Typing> parts{};
  friend bool operator==(const Typing&, const Typing&) = default;
};

struct Phrase {
  std::string text;
  std::function<Datum(const Variables&)> meaning;
};

struct Definitions {
  std::vector<Datum> functions;
  int fuel = 0;
};

class ClosureGenerator {
 public:
  explicit ClosureGenerator(Random& random) : random_(random) {}

  ClosureProgram program() {
    for (Index count = 1 + random_.below(3); count > 0; --count) {
      Typing& signature = signatures_.emplace_back(Typing{Kind::function, {{}}});
      for (Index parts = 1 + random_.below(3); parts > 0; --parts) signature.parts.push_back(type(2));
    }
    std::string text = "data Lazy = End | More(item, rest)\n";
    for (Index f = 0; f < signatures_.size(); ++f) text += definition(f);
    below_ = count_of(signatures_);
    const Scope scope{{"n0", {}}, {"n1", {}}};
    const Phrase body =
        used_as({}, call(below_ - 1, scope, 2, variable("n0")), signatures_.back().parts.back(), scope, 3);
    const auto value = [body, owned = definitions_](int a, int b) -> std::optional<std::string> {
      owned->fuel = calls_of_a_meaning;
      try {
        return std::to_string(body.meaning({{"n0", {a}}, {"n1", {b}}}).number);
      } catch (const Ended& end) {
        return end.message;
      }
    };
    return {text + "def main(n0, n1) = " + body.text + "\n", value};
  }

 private:
  using Kind = Typing::Kind;
  using Scope = std::map<std::string, Typing>;

  Typing type(int depth) {
    const Index which = depth == 0 ? 0 : random_.below(8);
    if (which < 2) return {};
    if (which == 5) return {Kind::pair, {type(depth - 1), type(depth - 1)}};
    if (which > 5) return {which == 6 ? Kind::list : Kind::lazy, {type(depth - 1)}};
    Typing function{Kind::function};
    for (Index parts = 1 + random_.below(3); parts > 0; --parts) function.parts.push_back(type(depth - 1));
    return function;
  }

  /// There are few names, so that inner ones often hide outer ones.
  std::vector<std::string> bind(const std::vector<Typing>& types, Scope& scope) {
    std::vector<std::string> names;
    for (const std::uint64_t n : random_.sample(types.size(), 5)) {
      const Typing& each = types[names.size()];
      scope[names.emplace_back(1, static_cast<char>('a' + n))] = each;
    }
    return names;
  }

  static Variables with(Variables variables, const std::vector<std::string>& names, const std::vector<Datum>& values) {
    for (std::size_t i = 0; i < names.size(); ++i) variables[names[i]] = values[i];
    return variables;
  }

  [[nodiscard]] std::function<Datum(const Variables&)> closure(const std::vector<std::string>& names,
                                                               const Phrase& body) const {
    return [=, all = definitions_.get()](const Variables& outer) {
      const auto code = [=](const std::vector<Datum>& arguments) {
        if (--all->fuel < 0) throw Ended{};
        return body.meaning(with(outer, names, arguments));
      };
      return Datum{.function = std::make_shared<std::function<Datum(const std::vector<Datum>&)>>(code)};
    };
  }

  std::string definition(Index f) {
    const std::vector<Typing>& parts = signatures_[f].parts;
    Scope scope{{"n", {}}};
    std::vector<std::string> names = bind({parts.begin() + 1, parts.end() - 1}, scope);
    names.insert(names.begin(), "n");
    below_ = f;
    const Phrase base = of(parts.back(), scope, 2);
    may_recur_ = true;
    const Phrase step = of(parts.back(), scope, 3);
    may_recur_ = false;
    const bool slips = random_.chance(0.15);
    const Phrase body{fmt::format("if n {} 0 then {} else {}", slips ? "==" : "<=", base.text, step.text),
                      [=](const Variables& v) {
                        const std::int64_t n = v.at("n").number;
                        return (slips ? n == 0 : n <= 0) ? base.meaning(v) : step.meaning(v);
                      }};
    definitions_->functions.push_back(closure(names, body)({}));
    return fmt::format("{}def f{}({}) = {}\n", random_.chance(0.7) ? "private " : "", f, fmt::join(names, ", "),
                       body.text);
  }

  static Phrase variable(const std::string& name) {
    return {name, [=](const Variables& v) { return v.at(name); }};
  }
  static Phrase literal(std::int64_t n) {
    return {std::to_string(n), [=](const Variables&) { return Datum{n}; }};
  }
  static Phrase difference(const Phrase& a, const Phrase& b) {
    return {fmt::format("({} - {})", a.text, b.text), [=](const Variables& v) {
              const std::int64_t first = a.meaning(v).number;
              const std::int64_t result = first - b.meaning(v).number;
              if (std::abs(result) > INT32_MAX) throw Ended{};
              return Datum{result};
            }};
  }
  static std::vector<Datum> values_of(const std::vector<Phrase>& phrases, const Variables& variables) {
    std::vector<Datum> values;
    values.reserve(phrases.size());
    for (const Phrase& each : phrases) values.push_back(each.meaning(variables));
    return values;
  }
  static std::string texts_of(const std::vector<Phrase>& phrases, const char* separator = ", ") {
    std::string text;
    for (const Phrase& each : phrases) text += (text.empty() ? "" : separator) + each.text;
    return text;
  }
  static Phrase data(const std::string& head, const std::vector<Phrase>& fields, const char* separator = ", ") {
    return {fields.empty() ? head : head + "(" + texts_of(fields, separator) + ")", [=](const Variables& v) {
              return Datum{0, values_of(fields, v)};
            }};
  }

  Phrase applied(const Phrase& function, const Typing& typing, const Scope& scope, int depth,
                 std::vector<Phrase> arguments = {}) {
    while (arguments.size() + 1 < typing.parts.size())
      arguments.push_back(of(typing.parts[arguments.size()], scope, depth - 1));
    return {function.text + "(" + texts_of(arguments) + ")", [=](const Variables& v) {
              const Datum callee = function.meaning(v);
              return (*callee.function)(values_of(arguments, v));
            }};
  }

  Phrase call(Index f, const Scope& scope, int depth, const Phrase& first) {
    const Phrase name{fmt::format("f{}", f),
                      [f, all = definitions_.get()](const Variables&) { return all->functions[f]; }};
    return applied(name, signatures_[f], scope, depth, {first});
  }

  Phrase made(const Typing& wanted, const Scope& scope, int depth) {
    const auto part = [&](std::size_t p) { return of(wanted.parts[p], scope, depth - 1); };
    switch (wanted.kind) {
      case Kind::number:
        if (depth <= 0) return literal(random_.below(4));
        return [&, first = of({}, scope, depth - 1)] { return difference(first, of({}, scope, depth - 1)); }();
      case Kind::pair: return data("", {part(0), part(1)});
      case Kind::list:
        return depth <= 0 || random_.chance(0.2) ? data("[]", {})
                                                 : data("", {part(0), of(wanted, scope, depth - 1)}, " :: ");
      case Kind::lazy:
        if (depth <= 0 || random_.chance(0.2)) return data("End", {});
        return data("More", {part(0), of({Kind::function, {wanted}}, scope, depth)});
      default: break;
    }
    Scope inner = scope;
    const std::vector<std::string> names = bind({wanted.parts.begin(), wanted.parts.end() - 1}, inner);
    const Phrase body = of(wanted.parts.back(), inner, depth - 1);
    return {fmt::format(fmt::runtime(random_.chance(0.8) ? "(\\({}) -> {})" : "(let def go({}) = {} in go)"),
                        fmt::join(names, ", "), body.text),
            closure(names, body)};
  }

  /// Calls the value or takes it apart, until it has what is wanted.
  Phrase used_as(const Typing& wanted, const Phrase& value, const Typing& typing, const Scope& scope, int depth) {
    if (typing == wanted) return value;
    if (typing.kind == Kind::function && depth >= 0)
      return used_as(wanted, applied(value, typing, scope, depth), typing.parts.back(), scope, depth - 1);
    std::vector<Typing> fields = typing.kind == Kind::pair ? typing.parts : std::vector{typing};
    if (typing.kind == Kind::list) fields = {typing.parts[0], typing};
    if (typing.kind == Kind::lazy) fields = {typing.parts[0], {Kind::function, {typing}}};
    Scope inner = scope;
    const std::vector<std::string> names = bind(fields, inner);
    const Index chosen = random_.below(names.size());
    const Phrase rest = depth > 0 && fields.size() > 1
                            ? used_as(wanted, variable(names[chosen]), fields[chosen], inner, depth - 1)
                            : of(wanted, inner, depth - 1);
    const Phrase otherwise = of(wanted, scope, depth - 2);
    const char* const pattern =
        std::array{"{}", "{}", "({}, {})", "{} :: {}", "More({}, {})"}.at(static_cast<std::size_t>(typing.kind));
    return {fmt::format("(match {} with {} -> {}{} end)", value.text,
                        fmt::format(fmt::runtime(pattern), names.front(), names.back()), rest.text,
                        typing.kind >= Kind::list ? " | _ -> " + otherwise.text : ""),
            [=](const Variables& v) {
              const Datum whole = value.meaning(v);
              if (names.size() == 1) return rest.meaning(with(v, names, {whole}));
              return whole.fields.empty() ? otherwise.meaning(v) : rest.meaning(with(v, names, whole.fields));
            }};
  }

  Phrase branch(const Typing& wanted, const Scope& scope, int depth) {
    const Phrase test = of({}, scope, 1);
    const Phrase yes = of(wanted, scope, depth - 1);
    // Each has a message of its own, which shows the order of evaluation.
    const std::string message = fmt::format("e{}", ++errors_);
    const Phrase failure{"error(\"" + message + "\")", [=](const Variables&) -> Datum { throw Ended{message}; }};
    const Phrase no = random_.chance(0.1) ? failure : of(wanted, scope, depth - 1);
    return {fmt::format("(if {} > 0 then {} else {})", test.text, yes.text, no.text),
            [=](const Variables& v) { return test.meaning(v).number > 0 ? yes.meaning(v) : no.meaning(v); }};
  }

  Phrase of(const Typing& wanted, const Scope& scope, int depth) {
    std::vector<std::string> fitting;
    for (const auto& [name, typing] : scope) {
      if (typing == wanted) fitting.push_back(name);
    }
    const Index which = depth <= 0 ? random_.below(3) : random_.below(12);
    if (which < 2 && !fitting.empty()) return variable(fitting[random_.below(fitting.size())]);
    if (which < 5) return made(wanted, scope, depth);
    if (which < 7) return branch(wanted, scope, depth);
    if (which < 9 || (!may_recur_ && below_ == 0)) {
      const auto& [name, typing] = *std::next(scope.begin(), random_.below(scope.size()));
      return used_as(wanted, variable(name), typing, scope, depth);
    }
    const Index f = may_recur_ ? random_.below(below_ + 1) : random_.below(below_);
    const Phrase first =
        may_recur_ ? difference(variable("n"), literal(random_.chance(0.9) ? 1 : random_.below(3))) : of({}, scope, 0);
    return used_as(wanted, call(f, scope, depth, first), signatures_[f].parts.back(), scope, depth - 1);
  }

  Random& random_;
  std::vector<Typing> signatures_;
  std::shared_ptr<Definitions> definitions_ = std::make_shared<Definitions>();
  /// The functions before this one may be called, and in a step it may itself.
  Index below_ = 0;
  bool may_recur_ = false;
  int errors_ = 0;
};

}  // namespace

ClosureProgram random_closure_program(Random& random) { return ClosureGenerator(random).program(); }

std::optional<std::string> lowered_value(const Program& program, int a, int b, std::uint64_t patience) {
  Budget unlimited;
  // A call of a closure is a call of its dispatcher too.
  const RunResult result = run(program, {program.find_function("main").value(), {Value(Integer(a)), Value(Integer(b))}},
                               {.fuel = patience * 3 * calls_of_a_meaning}, unlimited);
  if (result.end == RunResult::End::out_of_fuel) return std::nullopt;
  return result.end == RunResult::End::error ? result.error.message : to_text(result.value, program, unlimited);
}

}  // namespace descent::testing
