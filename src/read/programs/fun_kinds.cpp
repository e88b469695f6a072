#include "descent/src/read/programs/fun_kinds.hpp"

#include <fmt/format.h>
#include "descent/src/read/programs/fun_hints.hpp"
#include "descent/src/read/programs/fun_names.hpp"

namespace descent {
namespace {

using Kind = Expression::Kind;

/// A kind nested n deep makes n functions, each named by its text.
constexpr std::size_t longest_kind = 2000;

std::string text_of(const KindText& kind) {
  std::string text = kind.name;
  for (std::size_t i = 0; i < kind.parts.size(); ++i) text += (i == 0 ? "(" : ", ") + text_of(kind.parts[i]);
  return kind.parts.empty() ? text : text + ")";
}

}  // namespace

void FunKinds::declare_constructor(const std::string& type, Index constructor,
                                   std::vector<std::optional<KindText>> fields) {
  std::vector<Variant>& variants = types_[type];
  variants.push_back({constructor, std::move(fields)});
  program_.constructors[constructor].family = variants.front().constructor;
}

Index FunKinds::test_later(KindText kind, Index slot) {
  source_.require_at_most(text_of(kind).size(), longest_kind, "characters in a kind", kind.span);
  return tests_.emplace_back(Test{std::move(kind), slot, program_.add(Expression{}), names_.owner}).expression;
}

bool FunKinds::is_known(const KindText& kind, Index owner) {
  if (!std::ranges::all_of(kind.parts, [&](const KindText& part) { return is_known(part, owner); })) return false;
  std::vector<std::string> known{"int", "nat", "bool", "list", "string"};
  if (!kind.name.empty() && !contains(known, kind.name) && !types_.contains(kind.name)) {
    for (const auto& entry : types_) known.push_back(entry.first);
    const std::string near = suggestion(kind.name, known);
    names_.faults.add_unknown(kind.name, owner, [&] {
      return source_.error(kind.span, fmt::format("unknown kind '{}'", shortened(kind.name, 60)),
                           near.empty() ? std::string(what_kinds_are) : near);
    });
    return false;
  }
  if (kind.name.empty() || kind.name == "list" || kind.parts.empty()) return true;
  names_.faults.add(source_.error(kind.span, "only 'list' takes a kind in brackets"), owner);
  return false;
}

bool FunKinds::names_a_type(const KindText& kind) const {
  return types_.contains(kind.name) ||
         std::ranges::any_of(kind.parts, [&](const KindText& part) { return names_a_type(part); });
}

Index FunKinds::boolean(bool value, Span span) {
  return program_.add(Expression{Kind::construct, value ? true_constructor : false_constructor, {}, span});
}

Expression FunKinds::test(const KindText& kind, Index slot) {
  const auto variable = [&] { return program_.add(Expression{Kind::variable, slot, {}, kind.span}); };
  if (kind.name == "nat" || (kind.name == "int" && !types_.contains("int"))) {
    Expression is_integer{Kind::primitive, 0, {variable()}, kind.span, Primitive::is_integer};
    if (kind.name == "int") return is_integer;
    const Index zero = program_.add(Expression{Kind::integer, program_.add(Integer(0)), {}, kind.span});
    const Index is_natural =
        program_.add(Expression{Kind::primitive, 0, {variable(), zero}, kind.span, Primitive::at_least});
    return {
        Kind::conditional, 0, {program_.add(std::move(is_integer)), is_natural, boolean(false, kind.span)}, kind.span};
  }
  if (kind.name == "string" && !types_.contains("string"))
    return test({"list", {{"nat", {}, kind.span}}, kind.span}, slot);
  const auto [entry, is_new] = functions_.try_emplace(text_of(kind), count_of(program_.functions));
  if (is_new) {
    program_.functions.push_back({.name = "is " + entry->first,
                                  .parameters = {{"value"}},
                                  .span = kind.span,
                                  .role = Function::Role::kind_test});
    undefined_.emplace_back(entry->second, kind);
  }
  return {Kind::call, entry->second, {variable()}, kind.span};
}

std::vector<FunKinds::Variant> FunKinds::variants_of(const KindText& kind) {
  if (kind.name.empty()) return {{names_.tuple(kind.parts.size(), kind.span), {kind.parts.begin(), kind.parts.end()}}};
  if (kind.parts.empty() && types_.contains(kind.name)) return types_.at(kind.name);
  if (kind.name == "bool") return {{true_constructor, {}}, {false_constructor, {}}};
  return {{nil_constructor, {}},
          {cons_constructor, {kind.parts.empty() ? std::nullopt : std::optional(kind.parts[0]), kind}}};
}

void FunKinds::define(Index function, const KindText& kind) {
  Expression match{Kind::match, 0, {program_.add(Expression{Kind::variable, 0, {}, kind.span})}, kind.span};
  Index slots = 1;
  for (const Variant& variant : variants_of(kind)) {
    Pattern pattern{Pattern::Kind::constructor, variant.constructor};
    for (Index i = 0; i < variant.fields.size(); ++i)
      pattern.parts.push_back(program_.add(Pattern{Pattern::Kind::bind, i + 1}));
    Index all_fit = no_index;
    for (Index i = count_of(variant.fields); i-- > 0;) {
      const std::optional<KindText>& field = variant.fields[i];
      if (!field) continue;
      const Index fits = program_.add(test(*field, i + 1));
      all_fit =
          all_fit == no_index
              ? fits
              : program_.add(Expression{Kind::conditional, 0, {fits, all_fit, boolean(false, kind.span)}, kind.span});
    }
    slots = std::max(slots, count_of(variant.fields) + 1);
    match.arms.push_back(
        {program_.add(std::move(pattern)), no_index, all_fit == no_index ? boolean(true, kind.span) : all_fit});
  }
  match.arms.push_back({program_.add(Pattern{}), no_index, boolean(false, kind.span)});
  program_.functions[function].slots = slots;
  program_.functions[function].clauses = {
      {{program_.add(Pattern{Pattern::Kind::bind, 0})}, program_.add(std::move(match)), kind.span}};
}

void FunKinds::note_kind(const KindText& kind) {
  if (kind.name == "nat" || (kind.name == "list" && !kind.parts.empty()))
    always_builtin_.try_emplace(kind.name, kind.span);
}

void FunKinds::note_bare_field(Span name) {
  if (source_.text(name) == "nat" || source_.text(name) == "Nat") bare_naturals_.push_back(name);
}

void FunKinds::warn_of_misreadings() const {
  for (const auto& [name, span] : always_builtin_) {
    if (types_.contains(name))
      source_.warn(
          span, fmt::format("this is the built-in kind '{}', not the file's data type; give that another name", name));
  }
  // Fields are often named after their types. Of those, only this one promises what a proof may need.
  for (const Span field : bare_naturals_) {
    if (!types_.contains(std::string(source_.text(field))))
      source_.warn(field,
                   fmt::format("'{}' only names this field, which may hold any value; for a natural number, write "
                               "'n: nat'",
                               source_.text(field)));
  }
}

void FunKinds::resolve() {
  warn_of_misreadings();
  bool are_types_whole = !names_.faults.has_broken_type;
  for (const auto& entry : types_) {
    for (const Variant& variant : entry.second) {
      for (const std::optional<KindText>& field : variant.fields) {
        if (field && !is_known(*field, no_index)) are_types_whole = false;
        if (field) source_.require_at_most(text_of(*field).size(), longest_kind, "characters in a kind", field->span);
      }
    }
  }
  for (const Test& each : tests_) {
    if (!is_known(each.kind, each.owner) || (!are_types_whole && names_a_type(each.kind))) {
      names_.faults.broken.insert(each.owner);
      continue;
    }
    Expression built = test(each.kind, each.slot);
    program_.expressions[each.expression] = std::move(built);
  }
  while (!undefined_.empty()) {
    const auto [function, kind] = std::move(undefined_.back());
    undefined_.pop_back();
    define(function, kind);
  }
}

}  // namespace descent
