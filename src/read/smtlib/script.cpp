#include "descent/src/read/smtlib/script.hpp"

#include <fmt/core.h>
#include <charconv>
#include "descent/src/read/lower/lower.hpp"
#include "descent/src/read/smtlib/assertions.hpp"
#include "descent/src/read/smtlib/datatypes.hpp"
#include "descent/src/read/smtlib/definitions.hpp"
#include "descent/src/read/smtlib/elaborator.hpp"
#include "descent/src/read/smtlib/translation.hpp"
#include "descent/src/read/text/limits.hpp"

namespace descent {
namespace {

/// The first step of reading: it performs the commands, and elaborates what they define.
class Script {
 public:
  Script(const Source& source, Budget& budget)
      : source_(source),
        budget_(budget),
        datatypes_(source, program, budget),
        definitions_(source, program, elaborated, budget) {
    program.is_smtlib = true;
    const std::vector<Sexp> commands = parse_script(source, budget);
    for (const Sexp& command : commands) {
      budget.spend(100);
      const std::string_view name = symbol_of(items_of(command, 1, any_number, "(COMMAND ...)", source)[0], source);
      if (name == "exit" && &command != &commands.back())
        source.warn(command.span, "the commands after this are not read");
      if (name == "exit") break;
      perform(name, command);
    }
  }

  /// The call is read in the scope of the definition that it begins with.
  Index elaborate_call(const Source& text, const SmtTranslation& translation) {
    const Sexp call = parse_term(text, budget_);
    const std::string_view name = (call.items.empty() ? call : call.items.front()).text;
    SmtScope inner = definitions_.scope_of(translation.definition_named(name).value_or(no_index), name)
                         .value_or(SmtScope(levels_.back()));
    return Elaborator(text, inner, {}, program, elaborated, budget_).whole(call, std::nullopt);
  }

  /// It has the datatypes, and no functions yet.
  Program program;
  Elaborated elaborated;

 private:
  using Items = std::span<const Sexp>;

  SmtScope& scope() { return *(is_global_ ? levels_.front() : levels_.back()); }

  void perform(std::string_view name, const Sexp& command) {
    if (definitions_.perform(command, scope()) || defines_nothing(name)) return;
    if (name == "declare-datatype") return datatypes_.declare_one(command, scope());
    if (name == "declare-datatypes") return datatypes_.declare_several(command, scope());
    if (name == "declare-sort") return declare_sort(command);
    if (name == "define-sort") return define_sort(command);
    if (name == "declare-sort-parameter")
      return scope().declare(items_of(command, 2, 2, "(declare-sort-parameter NAME)", source_)[1],
                             SmtSort{.is_parameter = true}, source_);
    if (name == "push" || name == "pop") return change_level(command, name == "push");
    if (name == "reset" || name == "reset-assertions") {
      is_global_ = is_global_ && name != "reset";
      levels_ = {is_global_ ? levels_.front() : &scopes_.emplace_back(nullptr)};
      return;
    }
    if (name == "set-option") return set_option(command);
    const Span span = command.items[0].span;
    const std::string near =
        suggestion(name, {"define-fun", "define-fun-rec", "define-funs-rec", "declare-fun", "declare-const",
                          "declare-datatype", "declare-datatypes", "assert", "check-sat"});
    if (name.starts_with("declare-codatatype"))
      throw source_.error(span, "not supported: codatatypes", "their values may be infinite");
    if (name.starts_with("de") || !near.empty())
      throw source_.error(span, fmt::format("unknown command '{}'", source_.brief(span)), near);
    source_.warn(span, fmt::format("the unknown command '{}' is passed over", source_.brief(span)));
  }

  void set_option(const Sexp& command) {
    const Items items = command.items;
    if (items.size() != 3 || !(items[1].is_keyword(":global-declarations") || items[1].is_keyword(":global-decls")))
      return;
    if (std::exchange(is_global_, items[2].text == "true") != (items[2].text == "true") && levels_.size() > 1)
      throw source_.error(items[1].span, "this option cannot be changed after 'push'");
  }

  [[nodiscard]] std::size_t count_in(const Sexp& numeral, std::size_t most) const {
    std::size_t count = most + 1;
    if (numeral.kind == Sexp::Kind::numeral) std::from_chars(numeral.text.begin(), numeral.text.end(), count);
    if (count > most) throw source_.error(numeral.span, fmt::format("expected a number from 0 to {}", most));
    return count;
  }

  void define_sort(const Sexp& command) {
    const Items parts = items_of(command, 4, 4, "(define-sort NAME (NAME ...) SORT)", source_);
    const SortNames names = sort_parameters(parts[2], source_);
    scope().declare(parts[1], SmtSort{count_of(names), scope().read_sort(parts[3], names, source_)}, source_);
  }

  void declare_sort(const Sexp& command) {
    const Items parts = items_of(command, 2, 3, "(declare-sort NAME ARITY)", source_);
    const std::vector<Sort> parameters =
        parameter_sorts(parts.size() == 2 ? 0 : count_in(parts[2], limits::parts_of_sort));
    scope().declare(
        parts[1],
        SmtSort{count_of(parameters), {Sort::Kind::opaque, ++declared_sorts_, parameters, std::string(parts[1].text)}},
        source_);
  }

  void change_level(const Sexp& command, bool is_push) {
    const Items parts = items_of(command, 1, 2, "(push NUMBER)", source_);
    const std::size_t count = parts.size() == 1 ? 1 : count_in(parts[1], limits::nesting);
    if (!is_push && count >= levels_.size())
      throw source_.error(command.span, "this pops more levels than have been pushed");
    if (!is_push) return levels_.resize(levels_.size() - count);
    source_.require_at_most(levels_.size() + count, limits::nesting, "levels of nesting", command.span);
    budget_.spend(20 * count);
    for (std::size_t i = 0; i < count; ++i) levels_.push_back(&scopes_.emplace_back(levels_.back()));
  }

  const Source& source_;
  Budget& budget_;
  SmtDatatypes datatypes_;
  SmtDefinitions definitions_;
  /// Those that have ended are kept, since `descent run` may call their definitions.
  std::deque<SmtScope> scopes_{SmtScope(nullptr)};
  std::vector<SmtScope*> levels_{&scopes_.front()};
  /// They count from 1, since the sorts of theories have 0.
  Index declared_sorts_ = 0;
  bool is_global_ = false;
};

}  // namespace

Program read_smtlib(const Source& source, Budget& budget) {
  Script script(source, budget);
  if (script.elaborated.groups.empty()) source.warn(std::nullopt, "the script defines no function");
  const Texts texts(source);
  FunctionValues values;
  SmtTranslation(script.elaborated, texts, script.program, values, budget).translate_definitions();
  Program program = lower(std::move(script.program), values, texts, budget);
  for (const Function& function : program.functions) {
    if (function.role == Function::Role::unclear) source.warn(function.span, "not understood: " + function.doubt);
  }
  return program;
}

Query read_smtlib_query(const Source& file, const Source& call, Program& program, Budget& budget) {
  Script script(file, budget);
  const Texts texts(file, &call);
  FunctionValues values;
  SmtTranslation translation(script.elaborated, texts, script.program, values, budget);
  translation.translate_definitions();
  std::deque<SmtTerm>& terms = script.elaborated.terms;
  const std::size_t first = terms.size();
  const Index term = Texts::reading_call([&] { return script.elaborate_call(call, translation); });
  for (std::size_t t = first; t < terms.size(); ++t) terms[t].span = texts.of_call(terms[t].span);
  const Index function = add_as_function(translation.query(term), script.program);
  program = lower(std::move(script.program), values, texts, budget);
  return as_query(program.functions[function]);
}

}  // namespace descent
