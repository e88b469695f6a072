#include "descent/src/read/smtlib/laziness.hpp"

namespace descent {
namespace {

using Names = std::set<std::string_view>;

void keep_common(Names& names, const Names& others) {
  std::erase_if(names, [&](std::string_view name) { return !others.contains(name); });
}

}  // namespace

const Names& Needs::of(const Sexp& term) {
  if (const auto found = known_.find(&term); found != known_.end()) return found->second;
  Names names = compute(term);
  budget_.spend(10 * (1 + names.size()));
  return known_[&term] = std::move(names);
}

Names Needs::of_let(const Sexp& bindings, const Sexp& body) {
  Names names = of(body);
  for (const Sexp& binding : bindings.items) {
    if (!binding.items.empty()) names.erase(binding.items.front().text);
  }
  for (const Sexp& binding : bindings.items) {
    if (binding.items.size() == 2 && of(body).contains(binding.items[0].text))
      names.insert(of(binding.items[1]).begin(), of(binding.items[1]).end());
  }
  return names;
}

Names Needs::compute(const Sexp& term) {
  const std::vector<Sexp>& items = term.items;
  if (term.kind == Sexp::Kind::symbol) return {term.text};
  if (items.size() < 2 || term.has_head("lambda") || term.has_head("forall") || term.has_head("exists") ||
      term.has_head("_") || term.has_head("@"))
    return {};
  if (term.has_head("let")) return items.size() == 3 ? of_let(items[1], items[2]) : Names();
  Names names = of(items[1]);
  if (term.has_head("ite") && items.size() == 4) {
    Names both = of(items[2]);
    keep_common(both, of(items[3]));
    names.merge(both);
  }
  for (const std::string_view guard : {"ite", "and", "or", "=>", "match", "as", "!"}) {
    if (term.has_head(guard)) return names;
  }
  for (std::size_t i = 2; i < items.size(); ++i) names.insert(of(items[i]).begin(), of(items[i]).end());
  return names;
}

}  // namespace descent
