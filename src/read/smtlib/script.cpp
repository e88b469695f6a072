#include "descent/src/read/smtlib/script.hpp"

#include <fmt/core.h>
#include <charconv>
#include "descent/src/read/programs/specialise.hpp"
#include "descent/src/read/smtlib/datatypes.hpp"
#include "descent/src/read/smtlib/definitions.hpp"
#include "descent/src/read/text/limits.hpp"

namespace descent {
namespace {

using Items = std::span<const Sexp>;

/// TIP puts attributes after a name.
std::vector<const Sexp*> without_attributes(Items items) {
  std::vector<const Sexp*> plain;
  for (std::size_t i = 0; i < items.size(); ++i) {
    if (items[i].kind != Sexp::Kind::keyword) {
      plain.push_back(&items[i]);
    } else if (i + 1 < items.size() && items[i + 1].kind != Sexp::Kind::keyword &&
               items[i + 1].kind != Sexp::Kind::list) {
      ++i;
    }
  }
  return plain;
}

class Script {
 public:
  Script(const Source& source, Budget& budget)
      : source_(source),
        budget_(budget),
        commands_(parse_script(source, budget)),
        datatypes_(source, program),
        definitions_(source, program, values, budget) {
    program.is_smtlib = true;
    for (const Sexp& command : commands_) {
      budget.spend(100);
      if (command.has_head("exit") && &command != &commands_.back())
        source.warn(command.span, "the commands after this are not read");
      if (command.has_head("exit")) break;
      perform(command);
    }
  }

  Index add_call(const Source& text) {
    const Sexp call = Texts::reading_call([&] { return parse_term(text, budget_); });
    return add_as_function(definitions_.query(call, text, *levels_.back()), program);
  }

  Program program;
  FunctionValues values;

 private:
  SmtScope& scope() { return *(is_global_ ? levels_.front() : levels_.back()); }

  void perform(const Sexp& command) {
    const Items items = items_of(command, 1, any_number, "(COMMAND ...)", source_);
    const std::string_view name = symbol_of(items[0], source_);
    if (name == "define-fun" || name == "define-fun-rec")
      return definitions_.define({definition(command, items.subspan(1), nullptr)}, name != "define-fun", scope());
    if (name == "define-funs-rec") return define_several(command);
    if (name == "define-const") {
      items_of(command, 4, 4, "(define-const NAME SORT TERM)", source_);
      return definitions_.define({{&items[1], {}, {}, &items[2], &items[3]}}, false, scope());
    }
    if (name == "declare-fun" || name == "declare-const") return declare_function(command, name == "declare-fun");
    if (name == "declare-datatype") return datatypes_.declare_one(command, scope());
    if (name == "declare-datatypes") return datatypes_.declare_several(command, scope());
    if (name == "declare-sort" || name == "define-sort") return declare_sort(command);
    if (name == "push" || name == "pop" || name == "reset" || name == "reset-assertions") return change_level(command);
    if (name == "set-option") {
      if (items.size() == 3 && (items[1].text == ":global-declarations" || items[1].text == ":global-decls"))
        is_global_ = items[2].is("true");
      return;
    }
    const std::string near =
        suggestion(name, {"define-fun", "define-fun-rec", "define-funs-rec", "declare-fun", "declare-const",
                          "declare-datatype", "declare-datatypes", "assert", "check-sat"});
    if (name.starts_with("declare-codatatype"))
      throw source_.error(items[0].span, "not supported: codatatypes", "their values may be infinite");
    if (name.starts_with("de") || !near.empty())
      throw source_.error(items[0].span, fmt::format("unknown command '{}'", source_.brief(items[0].span)), near);
    source_.warn(items[0].span, fmt::format("the unknown command '{}' is passed over", source_.brief(items[0].span)));
  }

  /// `NAME (PARAMETER ...) SORT`, and the body unless that is given. TIP puts `par` round all of that, or all but the
  /// name.
  SmtDefinitions::Text definition(const Sexp& whole, Items items, const Sexp* body) {
    Items sort_parameters;
    std::vector<const Sexp*> parts = without_attributes(items);
    const std::size_t at = !parts.empty() && parts[0]->has_head("par") ? 0 : 1;
    if (at < parts.size() && parts[at]->has_head("par")) {
      const Items par = items_of(*parts[at], 3, 3, "(par (NAME ...) (...))", source_);
      sort_parameters = items_of(par[1], 0, limits::parts_of_sort, "(NAME ...)", source_);
      const std::vector<const Sexp*> inner =
          without_attributes(items_of(par[2], 2, any_number, "((PARAMETER ...) SORT)", source_));
      parts.insert(parts.erase(parts.begin() + static_cast<std::ptrdiff_t>(at)), inner.begin(), inner.end());
    }
    if (body != nullptr) parts.push_back(body);
    if (parts.size() != 4) throw source_.error(whole.span, "expected a name, its parameters, its sort and a body");
    return {parts[0], sort_parameters, items_of(*parts[1], 0, any_number, "((NAME SORT) ...)", source_), parts[2],
            parts[3]};
  }

  void define_several(const Sexp& command) {
    const Items parts =
        items_of(command, 3, 3, "(define-funs-rec ((NAME ((NAME SORT) ...) SORT) ...) (TERM ...))", source_);
    const Items heads = items_of(parts[1], 1, any_number, "((NAME ((NAME SORT) ...) SORT) ...)", source_);
    const Items bodies = items_of(parts[2], heads.size(), heads.size(), "one body for each function", source_);
    std::vector<SmtDefinitions::Text> group;
    for (std::size_t i = 0; i < heads.size(); ++i)
      group.push_back(
          definition(heads[i], heads[i].has_head("par") ? heads.subspan(i, 1) : heads[i].items, &bodies[i]));
    definitions_.define(group, true, scope());
  }

  SortNames sort_parameters(const Sexp& list) const {
    SortNames names;
    for (const Sexp& name : items_of(list, 0, limits::parts_of_sort, "(NAME ...)", source_)) {
      if (!names.try_emplace(symbol_of(name, source_), Sort{Sort::Kind::parameter, static_cast<Index>(names.size())})
               .second)
        throw source_.error(name.span, fmt::format("'{}' is bound twice", source_.brief(name.span)));
    }
    return names;
  }

  void declare_function(const Sexp& command, bool has_arguments) {
    std::vector<const Sexp*> parts = without_attributes(Items(command.items).subspan(1));
    SortNames names;
    if (parts.size() == 2 && parts[1]->has_head("par")) {
      const Items par = items_of(*parts[1], 3, 3, "(par (NAME ...) SORT)", source_);
      names = sort_parameters(par[1]);
      parts.pop_back();
      for (const Sexp& part : has_arguments ? Items(par[2].items) : par.last(1)) parts.push_back(&part);
    }
    if (parts.size() != (has_arguments ? 3 : 2))
      throw source_.error(command.span, has_arguments ? "expected '(declare-fun NAME (SORT ...) SORT)'"
                                                      : "expected '(declare-const NAME SORT)'");
    SmtSymbol symbol{SmtSymbol::Kind::declared,
                     ++declarations_,
                     static_cast<Index>(names.size()),
                     {},
                     scope().read_sort(*parts.back(), names, source_)};
    for (const Sexp& argument :
         has_arguments ? Items(items_of(*parts[1], 0, limits::arity, "(SORT ...)", source_)) : Items())
      symbol.arguments.push_back(scope().read_sort(argument, names, source_));
    scope().declare(*parts[0], std::move(symbol), source_);
  }

  std::size_t count_in(const Sexp& numeral, std::size_t most) const {
    std::size_t count = most + 1;
    if (numeral.kind == Sexp::Kind::numeral) std::from_chars(numeral.text.begin(), numeral.text.end(), count);
    if (count > most) throw source_.error(numeral.span, fmt::format("expected a number from 0 to {}", most));
    return count;
  }

  void declare_sort(const Sexp& command) {
    if (command.has_head("define-sort")) {
      const Items parts = items_of(command, 4, 4, "(define-sort NAME (NAME ...) SORT)", source_);
      const SortNames names = sort_parameters(parts[2]);
      return scope().declare(
          parts[1], SmtSort{static_cast<Index>(names.size()), scope().read_sort(parts[3], names, source_)}, source_);
    }
    const Items parts = items_of(command, 2, 3, "(declare-sort NAME ARITY)", source_);
    const std::vector<Sort> parameters =
        parameter_sorts(parts.size() == 2 ? 0 : count_in(parts[2], limits::parts_of_sort));
    scope().declare(
        parts[1],
        SmtSort{count_of(parameters), {Sort::Kind::opaque, ++declarations_, parameters, std::string(parts[1].text)}},
        source_);
  }

  void change_level(const Sexp& command) {
    const Items parts = items_of(command, 1, 2, "(push NUMBER)", source_);
    if (command.has_head("reset")) is_global_ = false;
    if (!command.has_head("push") && !command.has_head("pop")) {
      levels_ = {is_global_ ? levels_.front() : &scopes_.emplace_back(nullptr)};
      return;
    }
    const std::size_t count = parts.size() == 1 ? 1 : count_in(parts[1], limits::nesting);
    if (command.has_head("pop") && count >= levels_.size())
      throw source_.error(command.span, "this pops more levels than have been pushed");
    if (command.has_head("pop")) return levels_.resize(levels_.size() - count);
    source_.require_at_most(levels_.size() + count, limits::nesting, "levels of nesting", command.span);
    budget_.spend(20 * count);
    for (std::size_t i = 0; i < count; ++i) levels_.push_back(&scopes_.emplace_back(levels_.back()));
  }

  const Source& source_;
  Budget& budget_;
  std::vector<Sexp> commands_;
  SmtDatatypes datatypes_;
  SmtDefinitions definitions_;
  /// Those that have ended are kept, since their definitions may be copied or called.
  std::deque<SmtScope> scopes_{SmtScope(nullptr)};
  std::vector<SmtScope*> levels_{&scopes_.front()};
  Index declarations_ = 0;
  bool is_global_ = false;
};

}  // namespace

Program read_smtlib(const Source& source, Budget& budget) {
  Script script(source, budget);
  return specialise(std::move(script.program), script.values, Texts(source), budget);
}

Query read_smtlib_query(const Source& file, const Source& call, Program& program, Budget& budget) {
  Script script(file, budget);
  const Index function = script.add_call(call);
  program = specialise(std::move(script.program), script.values, Texts(file, &call), budget);
  return as_query(program.functions[function]);
}

}  // namespace descent
