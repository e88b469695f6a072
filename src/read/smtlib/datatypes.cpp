#include "descent/src/read/smtlib/datatypes.hpp"

#include <fmt/core.h>
#include "descent/src/read/smtlib/theories.hpp"
#include "descent/src/read/text/limits.hpp"

namespace descent {
namespace {

/// Finds out which sorts have a finite value. For a datatype that depends only on which of its arguments have one.
class Inhabitants {
 public:
  /// The datatypes before `first_new` are known to have values.
  Inhabitants(const Program& program, Index first_new, Budget& budget)
      : program_(program), first_new_(first_new), budget_(budget) {}

  bool exist(const Sort& sort) {
    const std::vector<bool> parameters(sort.arguments.size(), true);
    for (std::size_t before = SIZE_MAX; before != changes_ && !known_to_exist(sort, parameters);) {
      before = changes_;
      for (auto each = found_.rbegin(); each != found_.rend(); ++each) {
        if (each->second || !can_build(each->first.first, each->first.second)) continue;
        each->second = true;
        ++changes_;
      }
    }
    return known_to_exist(sort, parameters);
  }

 private:
  bool can_build(Index datatype, const std::vector<bool>& parameters) {
    const std::vector<Variant>& variants = program_.datatypes[datatype];
    return std::any_of(variants.begin(), variants.end(), [&](const Variant& variant) {
      return std::all_of(variant.fields.begin(), variant.fields.end(),
                         [&](const Sort& field) { return known_to_exist(field, parameters); });
    });
  }

  bool known_to_exist(const Sort& sort, const std::vector<bool>& parameters) {
    budget_.spend(10);
    if (sort.kind == Sort::Kind::parameter) return parameters[sort.index];
    std::vector<bool> arguments;
    for (const Sort& argument : sort.arguments) arguments.push_back(known_to_exist(argument, parameters));
    if (sort.kind == Sort::Kind::function || is_of_theory(sort, "Array")) return arguments.back();
    if (sort.kind != Sort::Kind::data) return !is_of_theory(sort, "Tuple") || !contains(arguments, false);
    if (sort.index < first_new_ && !contains(arguments, false)) return true;
    const auto [entry, is_new] = found_.try_emplace({sort.index, std::move(arguments)}, false);
    changes_ += is_new ? 1 : 0;
    return entry->second;
  }

  const Program& program_;
  Index first_new_;
  Budget& budget_;
  std::map<std::pair<Index, std::vector<bool>>, bool> found_;
  std::size_t changes_ = 0;
};

}  // namespace

SmtDatatypes::Text SmtDatatypes::text_of(const Sexp& name, const Sexp& body) const {
  if (!body.has_head("par"))
    return {&name, {}, items_of(body, 1, any_number, "((CONSTRUCTOR (SELECTOR SORT) ...) ...)", source_)};
  const std::vector<Sexp>& parts = items_of(body, 3, 3, "(par (NAME ...) ((CONSTRUCTOR ...) ...))", source_);
  return {&name, sort_parameters(parts[1], source_),
          items_of(parts[2], 1, any_number, "((CONSTRUCTOR ...) ...)", source_)};
}

void SmtDatatypes::declare_one(const Sexp& command, SmtScope& scope) {
  const std::vector<Sexp>& parts = items_of(command, 3, 3, "(declare-datatype NAME ((CONSTRUCTOR ...) ...))", source_);
  declare({text_of(parts[1], parts[2])}, false, scope);
}

void SmtDatatypes::declare_several(const Sexp& command, SmtScope& scope) {
  const std::vector<Sexp>& parts =
      items_of(command, 3, 3, "(declare-datatypes ((NAME ARITY) ...) (((CONSTRUCTOR ...) ...) ...))", source_);
  const std::vector<Sexp>& heads = items_of(parts[1], 0, any_number, "((NAME ARITY) ...)", source_);
  const bool is_old = heads.empty() || heads.front().kind != Sexp::Kind::list;
  const std::vector<Sexp>& bodies = items_of(parts[2], is_old ? 0 : heads.size(), is_old ? any_number : heads.size(),
                                             "one list of constructors for each datatype", source_);
  std::vector<Text> group;
  for (std::size_t d = 0; d < bodies.size(); ++d) {
    if (is_old) {
      const std::span<const Sexp> items = items_of(bodies[d], 2, any_number, "(NAME CONSTRUCTOR ...)", source_);
      group.push_back({items.data(), sort_parameters(parts[1], source_), items.subspan(1)});
      continue;
    }
    const std::vector<Sexp>& head = items_of(heads[d], 2, 2, "(NAME ARITY)", source_);
    const Text& text = group.emplace_back(text_of(head[0], bodies[d]));
    if (head[1].text != std::to_string(text.parameters.size()))
      throw source_.error(head[1].span,
                          fmt::format("the datatype has {}", counted(text.parameters.size(), "parameter")));
  }
  declare(group, is_old, scope);
}

void SmtDatatypes::declare(const std::vector<Text>& group, bool is_old, SmtScope& scope) {
  std::vector<Sort> sorts;
  SortNames implicit;
  for (const Text& text : group) {
    sorts.push_back({Sort::Kind::data, count_of(program_.datatypes), parameter_sorts(text.parameters.size()),
                     std::string(text.name->text)});
    program_.datatypes.emplace_back();
    scope.declare(*text.name, SmtSort{count_of(text.parameters), sorts.back()}, source_);
    if (is_old) implicit[text.name->text] = sorts.back();
  }
  for (std::size_t d = 0; d < group.size(); ++d) {
    SortNames names = group[d].parameters;
    names.insert(implicit.begin(), implicit.end());
    define(group[d], sorts[d], names, scope);
  }
  Inhabitants inhabitants(program_, count_of(program_.datatypes) - count_of(group), budget_);
  for (std::size_t d = 0; d < group.size(); ++d) {
    if (!inhabitants.exist(sorts[d]))
      throw source_.error(group[d].name->span,
                          fmt::format("the datatype '{}' has no finite value", source_.brief(group[d].name->span)),
                          "SMT-LIB asks for well-founded datatypes: some constructor must do without it");
  }
}

Index SmtDatatypes::constructor_for(Constructor constructor, Index as_list) {
  const auto [entry, is_new] = constructors_.try_emplace({constructor.name, constructor.arity}, as_list);
  if (!is_new) return entry->second;
  if (as_list == no_index) return entry->second = program_.add(std::move(constructor));
  program_.constructors[as_list] = std::move(constructor);
  return as_list;
}

void SmtDatatypes::define(const Text& text, const Sort& sort, const SortNames& names, SmtScope& scope) {
  struct Read {
    const Sexp* name;
    std::span<const Sexp> fields;
    std::vector<Sort> sorts{};
  };
  std::vector<Read> all;
  for (const Sexp& constructor : text.constructors) {
    const std::span<const Sexp> items =
        constructor.kind == Sexp::Kind::list
            ? items_of(constructor, 1, limits::arity, "(CONSTRUCTOR (SELECTOR SORT) ...)", source_)
            : std::span(&constructor, 1);
    Read& read = all.emplace_back(Read{items.data(), items.subspan(1)});
    if (read.name->text == "true" || read.name->text == "false" || read.name->text.empty())
      throw source_.error(read.name->span, "a constructor cannot have this name");
    for (const Sexp& field : read.fields)
      read.sorts.push_back(scope.read_sort(items_of(field, 2, 2, "(SELECTOR SORT)", source_)[1], names, source_));
  }
  // The first datatype that is a list becomes the model's own, of which the analysis knows more.
  const auto links = [&](const Read& read) { return read.sorts.size() == 2 && read.sorts[1] == sort; };
  const bool is_list = all.size() == 2 &&
                       ((links(all[0]) && all[1].sorts.empty()) || (links(all[1]) && all[0].sorts.empty())) &&
                       !std::exchange(has_list_, true);
  const Index parameters = count_of(sort.arguments);
  for (const Read& read : all) {
    Constructor constructor{std::string(symbol_of(*read.name, source_)), count_of(read.fields)};
    for (const Sexp& field : read.fields) constructor.selectors.emplace_back(field.items[0].text);
    const Index as_list = read.fields.empty() ? nil_constructor : cons_constructor;
    const Index index = constructor_for(std::move(constructor), is_list ? as_list : no_index);
    program_.datatypes[sort.index].push_back({index, read.sorts});
    scope.declare(*read.name, SmtSymbol{SmtSymbol::Kind::constructor, index, parameters, read.sorts, sort}, source_);
    for (Index i = 0; i < read.fields.size(); ++i)
      scope.declare(read.fields[i].items[0],
                    SmtSymbol{SmtSymbol::Kind::selector, index, parameters, {sort}, read.sorts[i], i}, source_);
    if (const std::string tester = "is-" + std::string(read.name->text); scope.symbol(tester) == nullptr)
      scope.imply(tester, {SmtSymbol::Kind::tester, index, parameters, {sort}, boolean_sort});
  }
}

}  // namespace descent
