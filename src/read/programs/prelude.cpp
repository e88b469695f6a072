#include "descent/src/read/programs/prelude.hpp"

#include "descent/src/read/programs/fun_declarations.hpp"
#include "descent/src/read/programs/fun_measures.hpp"
#include "descent/src/read/programs/fun_syntax.hpp"

namespace descent {
namespace {

constexpr std::string_view prelude_text =
#include "prelude_text.inc"
    ;

/// Empty if there is none that begins so.
std::string_view text_of_definition(const std::string& beginning) {
  const std::size_t start = prelude_text.find("\n" + beginning + "(");
  if (start == std::string_view::npos) return {};
  const std::string_view rest = prelude_text.substr(start + 1);
  return rest.substr(0, std::min(rest.find("\ndef "), rest.find("\nprivate def ")));
}

}  // namespace

std::vector<std::string_view> Prelude::names() {
  constexpr std::string_view opener = "\ndef ";
  std::vector<std::string_view> found;
  for (std::string_view rest = prelude_text; rest.find(opener) != std::string_view::npos;) {
    rest.remove_prefix(rest.find(opener) + opener.size());
    found.push_back(rest.substr(0, rest.find('(')));
  }
  return found;
}

Index Prelude::measure(const std::string& name, Index arity, Span use) {
  if (!is_named_measure(name, file.program)) return no_index;
  const auto [entry, is_new] = functions_.try_emplace(name + "/" + std::to_string(arity));
  if (is_new) entry->second = add_named_measure(name, arity, use, file.program);
  return entry->second;
}

Index Prelude::function(const std::string& name, Access access, Span use) {
  Program& program = file.program;
  std::string text(text_of_definition("def " + name));
  if (text.empty() && access == Access::all) text = text_of_definition("private def " + name);
  if (name.starts_with('.')) text = text_of_selection(name, program);
  if (text.empty()) return no_index;
  const auto [entry, is_new] = functions_.try_emplace(name, count_of(program.functions));
  if (!is_new) return entry->second;

  const bool is_taken = program.find_function(name).has_value();
  const std::size_t first = program.expressions.size();
  const Source source(std::move(text));
  ProgramBuilder builder(source, file, true);
  FunBatches batches = fun_batches(source, source.span_of(source.text()), file.budget);
  builder.declare(batches.next()->declaration());
  builder.finish();
  const Span place{use.begin, use.begin};
  for (std::size_t e = first; e < program.expressions.size(); ++e) program.expressions[e].span = place;
  for (Index f = entry->second; f < program.functions.size(); ++f)
    program.functions[f].span = program.functions[f].clauses.front().span = place;
  Function& function = program.functions[entry->second];
  function.name = is_taken ? "the prelude's " + name : name;
  function.role = Function::Role::copy;
  function.head_end = 0;
  return entry->second;
}

}  // namespace descent
