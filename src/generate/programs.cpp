#include "descent/src/generate/programs.hpp"

#include <map>

#include "descent/src/generate/vocabularies.hpp"
#include "descent/src/report/text.hpp"

// The order in which arguments are evaluated differs among compilers, so no expression here draws twice.

namespace descent::generate {
namespace {

using Lines = std::vector<std::string>;

/// A parameter that drives the recursion, and what the tests so far have shown of it.
struct Driver {
  enum class Sort : std::uint8_t { count, list, tree, index };

  Sort sort = Sort::count;
  std::string name;
  /// For a list: the names of its head and tail. A tree has a key.
  std::string item{};
  std::string tail{};
  /// A slip: it is tested as a natural number, but need not be one.
  bool lacks_kind = false;
  /// What is nearer to its base case. Empty until it is known not to be there.
  std::vector<std::string> smaller{};
  bool is_at_base = false;

  [[nodiscard]] bool can_move() const { return !smaller.empty(); }
};
using Drivers = std::vector<Driver>;

Lines indented(Lines lines, std::size_t first = 0) {
  for (; first < lines.size(); ++first) lines[first].insert(0, "  ");
  return lines;
}

void append(Lines& lines, const Lines& more) { lines.insert(lines.end(), more.begin(), more.end()); }

/// A body of one line goes on the line of its head.
Lines headed(const std::string& head, const Lines& body) {
  if (body.size() == 1) return {head + " " + body.front()};
  Lines lines{head};
  append(lines, indented(body));
  return lines;
}

Lines conditional(const std::string& test, const Lines& then, Lines otherwise) {
  Lines lines = headed("if " + test + " then", then);
  const bool is_match = otherwise.front().starts_with("match ");
  otherwise.front().insert(0, "else ");
  append(lines, is_match ? indented(otherwise, 1) : otherwise);
  return lines;
}

/// `_` for a name that the body does not use.
std::string binding(const std::string& name, const Lines& body) {
  const std::string text = " " + join(body, " ") + " ";
  const auto is_letter = [&](std::size_t at) { return std::isalpha(static_cast<unsigned char>(text[at])) != 0; };
  for (std::size_t at = text.find(name); at != std::string::npos; at = text.find(name, at + 1)) {
    if (!is_letter(at - 1) && !is_letter(at + name.size())) return name;
  }
  return "_";
}

class Drafter {
 public:
  Drafter(const Style& style, Random& random)
      : style_(style),
        random_(random),
        words_(vocabularies.at(style.theme % vocabularies.size())),
        free_(style.palette, random) {}

  ProgramDraft draft() {
    std::string text = style_.free_functions == 0 ? "" : free_.functions(1 + random_.below(style_.free_functions));
    if (style_.has_plan) text += (text.empty() ? "" : "\n") + planned_functions();
    return {FreeCode::data_type_for(text) + text, calls_};
  }

 private:
  std::string planned_functions() {
    choose_parameters();
    for (Index f = 0; f < orders_.size() && !has(Driver::Sort::tree); ++f) {
      std::string types;
      for (const std::string& name : orders_[f]) types += type_of_parameter(name);
      free_.declare({std::string(words_.functions.at(f)), result_type(), types});
    }
    std::string text = has(Driver::Sort::tree) ? "data Tree = Leaf | Node(left, key, right)\n\n" : "";
    for (Index f = 0; f < orders_.size(); ++f) {
      function_ = f;
      Drivers drivers = drivers_;
      if (f > 0 && random_.chance(0.5)) std::ranges::reverse(drivers);
      const Index tested = f == 0 ? count_of(drivers) : 1 + random_.below(2);
      const std::string head = fmt::format("def {}({}) =", words_.functions.at(f), join(parameters_of(f), ", "));
      text += (f == 0 ? "" : "\n") + join(headed(head, body(drivers, 0, tested)), "\n") + "\n";
    }
    return text;
  }

  [[nodiscard]] char result_type() const { return gives_list_ ? 'l' : 'n'; }

  /// Now and then, a free expression over what is in sight. A style without them draws nothing here.
  std::optional<std::string> wild(char type, const Drivers& known) {
    if (style_.wildness == 0 || type == 'r' || !random_.chance(style_.wildness)) return std::nullopt;
    std::vector<FreeCode::Variable> scope;
    for (const std::string& name : orders_[function_]) scope.push_back({name, type_of_parameter(name)});
    for (const Driver& driver : known) {
      if (driver.can_move() && !driver.item.empty()) scope.push_back({driver.item, 'n'});
      if (driver.can_move() && !driver.tail.empty()) scope.push_back({driver.tail, 'l', true});
    }
    return free_.hole(type, std::move(scope));
  }

  std::string one_of(const std::vector<std::string>& choices) { return choices[random_.below(choices.size())]; }
  bool slips(Slip slip) { return style_.slip == slip && random_.chance(0.5); }
  [[nodiscard]] Index number_of(Driver::Sort sort) const {
    return static_cast<Index>(std::ranges::count(drivers_, sort, &Driver::sort));
  }
  [[nodiscard]] bool has(Driver::Sort sort) const { return number_of(sort) > 0; }

  void add_driver() {
    using enum Driver::Sort;
    constexpr std::array sorts{count, count, count, list, list, list, tree, index, index};
    constexpr std::array<std::string_view, 3> tails{"rest", "others", "later"};
    Driver::Sort sort = sorts.at(random_.below(sorts.size() - (style_.counts_up ? 0 : 2)));
    // Only those of one sort can change places.
    if (!drivers_.empty() && random_.chance(0.4)) sort = drivers_.front().sort;
    if ((sort == tree && has(tree)) || (sort == index && number_of(index) == words_.indices.size())) sort = count;
    const Index nth = number_of(sort);
    Driver driver{sort, std::string(words_.tree), "key"};
    if (sort == count)
      driver = {.sort = sort, .name = std::string(words_.counts.at(nth)), .lacks_kind = slips(Slip::lost_kind)};
    if (sort == list)
      driver = {sort, std::string(words_.lists.at(nth)), std::string(words_.items.at(nth)), std::string(tails.at(nth))};
    if (sort == index) driver = {sort, std::string(words_.indices.at(nth))};
    drivers_.push_back(std::move(driver));
  }

  void choose_parameters() {
    const Index drivers =
        (style_.mixes_arguments ? 2 : 1) + (random_.chance(style_.mixes_arguments ? 0.3 : 0.6) ? 1 : 0);
    while (drivers_.size() < drivers) add_driver();
    gives_list_ = random_.chance(has(Driver::Sort::list) || has(Driver::Sort::tree) ? 0.5 : 0.2);
    std::vector<std::string> names;
    // The order of the tests is the order of a ranking, which the order of the parameters should not give away.
    for (const std::uint64_t d : random_.sample(drivers, drivers)) names.push_back(drivers_[d].name);
    if (has(Driver::Sort::index)) names.emplace_back(words_.bound);
    if (names.size() < 3 && random_.chance(names.size() == 1 ? 0.8 : 0.3))
      names.push_back(accumulator_ = gives_list_ ? words_.gathered : words_.total);
    orders_ = {names};
    if (!style_.has_helper) return;
    if (names.size() > 1 && random_.chance(0.5)) std::swap(names[0], names[1]);
    orders_.push_back(names);
  }

  [[nodiscard]] std::vector<std::string> parameters_of(Index function) const {
    return describe_each(orders_[function], [&](const std::string& name) {
      const auto driver = std::ranges::find(drivers_, name, &Driver::name);
      const bool is_nat = driver != drivers_.end() && driver->sort == Driver::Sort::count && !driver->lacks_kind;
      return is_nat ? name + ": nat" : name;
    });
  }

  /// Tests the drivers from `next` on, up to `end`.
  Lines body(const Drivers& known, Index next, Index end) {
    if (next >= std::min(end, count_of(known))) return choice_of_calls(known);
    Drivers at_base = known;
    at_base[next].is_at_base = true;
    const bool can_go_on = std::ranges::any_of(known, &Driver::can_move);
    Lines base;
    if (can_go_on && random_.chance(style_.mixes_arguments ? 0.65 : 0.3)) {
      base = {call(at_base)};
    } else if (!can_go_on && (function_ > 0 || next + 1 < end) && style_.mixes_arguments && random_.chance(0.25)) {
      base = body(at_base, next + 1, std::min(end, next + 2));
    } else {
      base = {result(at_base)};
    }
    Drivers moving = known;
    Driver& driver = moving[next];
    const std::string test = open(driver);
    const Lines step = body(moving, next + 1, end);
    if (!test.empty()) return conditional(test, base, step);
    const bool is_tree = driver.sort == Driver::Sort::tree;
    Lines lines{"match " + driver.name + " with"};
    append(lines, headed(is_tree ? "| Leaf ->" : "| [] ->", base));
    append(lines, headed(is_tree ? fmt::format("| Node({}, {}, {}) ->", binding("left", step), binding("key", step),
                                               binding("right", step))
                                 : fmt::format("| {} :: {} ->", binding(driver.item, step), binding(driver.tail, step)),
                         step));
    lines.emplace_back("end");
    return lines;
  }

  /// Notes what is smaller than it away from its base case. Returns the test for that case, unless it is a pattern.
  std::string open(Driver& driver) {
    const std::string& name = driver.name;
    if (driver.sort == Driver::Sort::list) driver.smaller = {driver.tail};
    if (driver.sort == Driver::Sort::tree) driver.smaller = {"left", "right"};
    if (driver.sort == Driver::Sort::index) {
      driver.smaller = {name + " + 1", name + " + 1", name + " + 2"};
      return fmt::format("{} {} {}", name, slips(Slip::exact_bound) ? "==" : one_of({">=", ">=", ">"}), words_.bound);
    }
    if (driver.sort != Driver::Sort::count) return {};
    driver.smaller = {name + " - 1", name + " - 1", name + " - 1", name + " / 2"};
    if (driver.lacks_kind) driver.smaller.push_back(name + " - 2");
    if (driver.lacks_kind || random_.chance(0.8)) return name + " == 0";
    driver.smaller.push_back(name + " - 2");
    return name + " < 2";
  }

  /// The numbers in sight, of which there may be none.
  static std::vector<std::string> numbers_in(const Drivers& known) {
    std::vector<std::string> numbers;
    for (const Driver& driver : known) {
      if (driver.item.empty() ? !driver.is_at_base : driver.can_move())
        numbers.push_back(driver.item.empty() ? driver.name : driver.item);
    }
    return numbers;
  }

  std::string some_number(const Drivers& known) {
    const std::vector<std::string> numbers = numbers_in(known);
    return numbers.empty() ? "1" : one_of(numbers);
  }

  std::string result(const Drivers& known) {
    if (std::optional<std::string> free = wild(result_type(), known)) return *free;
    if (!accumulator_.empty()) return accumulator_;
    std::vector<std::string> results = gives_list_ ? std::vector<std::string>() : numbers_in(known);
    for (const Driver& driver : known) {
      if (gives_list_ && driver.sort == Driver::Sort::list && !driver.is_at_base) results.push_back(driver.name);
    }
    results.emplace_back(gives_list_ ? "[]" : "0");
    return one_of(results);
  }

  Lines choice_of_calls(const Drivers& known) {
    const std::vector<std::string> numbers = numbers_in(known);
    const bool can_move = std::ranges::any_of(known, &Driver::can_move);
    if (!can_move && (function_ == 0 || random_.chance(0.3))) return {result(known)};
    if (!can_move || numbers.empty() || random_.chance(0.4)) return {call(known)};
    Drivers then = known;
    Drivers otherwise = known;
    const std::string first = one_of(numbers);
    const std::string second = one_of(numbers);
    std::string test = first + " > " + second;
    if (first == second) test = first + one_of({" % 2 == 0", " % 2 == 1", " % 3 == 0", " > 2", " < 3"});
    const auto a = std::ranges::find(then, first, &Driver::name);
    const auto b = std::ranges::find(otherwise, second, &Driver::name);
    const auto is_positive = [](const Driver& each) { return each.sort == Driver::Sort::count && each.can_move(); };
    if (first != second && a != then.end() && b != otherwise.end() && is_positive(*a) && is_positive(*b)) {
      a->smaller = {first + " - " + second, first + " % " + second};
      b->smaller = {second + " - " + first, second + " - 1"};
    }
    test = wild('b', known).value_or(test);
    const std::string one = random_.chance(0.12) ? result(then) : call(then);
    const std::size_t calls = calls_;
    const std::string other = call(otherwise);
    if (one != other) return conditional(test, {one}, {other});
    calls_ = calls;
    return {one};
  }

  /// Further from its base case.
  std::string grown(const Driver& driver, const Drivers& known) {
    if (driver.sort == Driver::Sort::count)
      return one_of({driver.name + " + 1", driver.name + " + 2", "2 * " + driver.name});
    if (driver.sort == Driver::Sort::index) return one_of({driver.name + " - 1", "0"});
    const std::string item = some_number(known);
    return driver.sort == Driver::Sort::list ? item + " :: " + driver.name
                                             : fmt::format("Node({}, {}, Leaf)", driver.name, item);
  }

  /// For one that has run out.
  std::string refilled(const Driver& driver, const Drivers& known) {
    if (driver.sort == Driver::Sort::index) return "0";
    const std::string item = some_number(known);
    std::vector<std::string> fresh{std::to_string(2 + random_.below(4))};
    if (driver.sort == Driver::Sort::list) fresh = {"[" + item + "]", "[" + item + ", 1]"};
    if (driver.sort == Driver::Sort::tree) fresh = {fmt::format("Node(Leaf, {}, Leaf)", item)};
    for (const Driver& other : known) {
      if (other.sort != driver.sort || other.is_at_base || other.lacks_kind) continue;
      fresh.push_back(other.name);
      if (other.can_move()) fresh.push_back(other.smaller.front());
    }
    return one_of(fresh);
  }

  /// What seems to be smaller, and is not always.
  std::string hardly_smaller(const Driver& driver, const Drivers& known) {
    const std::string& name = driver.name;
    const std::string number = some_number(known);
    switch (driver.sort) {
      case Driver::Sort::count:
        return one_of({name, "(" + name + " + 1) / 2", name + " - " + name + " % 2", name + " / 2 + 1"});
      case Driver::Sort::index: return one_of({name, "2 * " + name, name + " + " + number});
      case Driver::Sort::list:
        return one_of({name, driver.item + " / 2 :: " + driver.tail, driver.item + " - 2 :: " + driver.tail});
      case Driver::Sort::tree: break;
    }
    return one_of({name, "Node(right, key, left)", "Node(left, key / 2, right)"});
  }

  /// Those before the one that moves do not grow, and those after it may. That is a lexicographic order.
  std::string argument_for(const Drivers& known, Index d, Index mover) {
    const Driver& driver = known[d];
    if (std::optional<std::string> free = wild(type_of_parameter(driver.name), known)) return *free;
    if (d == mover) return slips(Slip::no_progress) ? hardly_smaller(driver, known) : one_of(driver.smaller);
    const bool may_grow = d > mover || slips(Slip::seesaw);
    if (may_grow && driver.is_at_base) return refilled(driver, known);
    if (may_grow && random_.chance(style_.mixes_arguments ? 0.5 : 0.3)) return grown(driver, known);
    return driver.can_move() && random_.chance(0.25) ? one_of(driver.smaller) : driver.name;
  }

  std::string accumulated(const Drivers& known) {
    const std::string number = some_number(known);
    if (random_.chance(0.25)) return accumulator_;
    return gives_list_ ? number + " :: " + accumulator_ : accumulator_ + one_of({" + ", " + ", " - ", " * "}) + number;
  }

  std::string call_with(const std::map<std::string, std::string>& arguments, Index callee) {
    ++calls_;
    const auto argument = [&](const std::string& name) { return arguments.contains(name) ? arguments.at(name) : name; };
    return fmt::format("{}({})", words_.functions.at(callee), join(describe_each(orders_[callee], argument), ", "));
  }

  std::string call(const Drivers& known) {
    std::vector<Index> movers = first_indices(known.size());
    std::erase_if(movers, [&](Index d) { return !known[d].can_move(); });
    // A helper may hand back what it has got.
    const bool hands_back = movers.empty() || (function_ > 0 && random_.chance(0.25));
    const Index mover = hands_back            ? no_index
                        : random_.chance(0.4) ? movers.back()
                                              : movers[random_.below(movers.size())];
    const Index callee = hands_back ? 0 : random_.below(orders_.size());
    std::map<std::string, std::string> arguments;
    for (Index d = 0; d < known.size() && !hands_back; ++d) arguments[known[d].name] = argument_for(known, d, mover);
    if (!accumulator_.empty()) arguments[accumulator_] = accumulated(known);
    if (style_.mixes_arguments && !hands_back && random_.chance(0.3)) {
      const std::vector<std::uint64_t> pair = random_.sample(2, known.size());
      const Driver& a = known[pair[0]];
      const Driver& b = known[pair[1]];
      if (a.sort == b.sort && a.lacks_kind == b.lacks_kind) std::swap(arguments[a.name], arguments[b.name]);
    }
    // Joining two lists would bring in the prelude's recursion.
    const bool can_join = !gives_list_ || !accumulator_.empty();
    if (hands_back || known[mover].sort != Driver::Sort::tree || !can_join || random_.chance(0.4))
      return with_work(call_with(arguments, callee), known);
    return both_subtrees(std::move(arguments), known[mover].name, callee);
  }

  std::string both_subtrees(std::map<std::string, std::string> arguments, const std::string& tree, Index callee) {
    arguments[tree] = "left";
    const std::string first = call_with(arguments, callee);
    arguments[tree] = "right";
    if (!accumulator_.empty()) arguments[accumulator_] = first;
    std::string second = call_with(arguments, callee);
    if (!accumulator_.empty()) return second;
    return random_.chance(0.5) ? first + " + " + second : fmt::format("max({}, {})", first, second);
  }

  /// Without an accumulator, the result is built on the way back.
  std::string with_work(const std::string& call, const Drivers& known) {
    if (!accumulator_.empty() || random_.chance(0.35)) return call;
    const std::string number = some_number(known);
    return (gives_list_ ? number + " :: " : one_of({"1", number}) + " + ") + call;
  }

  Style style_;
  Random& random_;
  const Vocabulary& words_;
  FreeCode free_;
  /// In the order in which the first function tests them.
  Drivers drivers_;
  /// For each function, the names of its parameters.
  std::vector<std::vector<std::string>> orders_;
  bool gives_list_ = false;
  /// Empty if there is none.
  std::string accumulator_;
  Index function_ = 0;
  std::size_t calls_ = 0;
};

}  // namespace

Style style_for(std::optional<Manner> manner, Random& random) {
  const Manner chosen = manner ? *manner : manner_names.at(random.below(manner_names.size())).first;
  if (chosen == Manner::free) return {.has_plan = false, .free_functions = 3};
  if (chosen == Manner::numeric)
    return {.has_plan = false, .free_functions = random.chance(0.7) ? 1U : 2U, .palette = Palette::numbers};
  const bool is_mixed = chosen == Manner::mixed;
  return {
      .theme = random.below(vocabularies.size()),
      .mixes_arguments = random.chance(0.5),
      .has_helper = random.chance(0.3),
      .counts_up = true,
      .slip = random.chance(0.7) ? Slip::none : static_cast<Slip>(random.below(static_cast<std::size_t>(Slip::none))),
      .free_functions = is_mixed && random.chance(0.4) ? 1U : 0U,
      .wildness = is_mixed ? 0.25 : 0};
}

char type_of_parameter(std::string_view name) {
  for (const Vocabulary& words : vocabularies) {
    if (name == words.tree) return 'r';
    if (contains(words.lists, name) || name == words.gathered) return 'l';
    if (contains(words.counts, name) || contains(words.indices, name) || name == words.bound || name == words.total)
      return 'n';
  }
  return name.front();
}

ProgramDraft draft_program(const Style& style, Random& random) { return Drafter(style, random).draft(); }

}  // namespace descent::generate
