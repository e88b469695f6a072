#include "descent/src/read/input.hpp"

#include <filesystem>

#include "descent/src/read/graphs/sloped.hpp"
#include "descent/src/read/rewriting/rules.hpp"
#include "descent/src/read/smtlib/script.hpp"
#include "descent/src/read/text/file.hpp"

namespace descent {
namespace {

std::variant<ProgramFile, GraphFile> read_content(const Source& source, Format format, Budget& budget) {
  const auto rewrite_system = [&](const RuleSet& rules) {
    return ProgramFile{to_program(rules, source, budget), rules.question};
  };
  switch (format) {
    case Format::fun: return ProgramFile{read_fun(source, budget)};
    case Format::smt2: return ProgramFile{read_smtlib(source, budget)};
    case Format::ari: return rewrite_system(read_ari(source, budget));
    case Format::xml: return rewrite_system(read_xml(source, budget));
    case Format::trs: return rewrite_system(read_trs(source, budget));
    case Format::scg: return read_scg(source, budget);
    case Format::json:
    case Format::jsonl:
      if (format == Format::jsonl && trim(source.text()).find('\n') != std::string_view::npos) {
        throw InputError("this command takes one problem, and the file has one on each line",
                         "use 'descent check', or save one line as '.json'");
      }
      return GraphFile{as_constraints(SlopedReader().read(source, source.span_of(source.text()), budget))};
    case Format::ba:
    case Format::hoa: break;
  }
  throw InputError("this is an automaton, not a termination problem",
                   "use 'descent contains', 'universal' or 'complement'");
}

}  // namespace

std::string extension_of(const std::string& path) {
  std::string extension = std::filesystem::path(path).extension().string();
  for (char& c : extension) c = static_cast<char>(std::tolower(static_cast<unsigned char>(c)));
  return extension.empty() ? extension : extension.substr(1);
}

Format format_of(const std::string& path, std::optional<Format> chosen) {
  if (const std::optional<Format> format = chosen ? chosen : value_in(format_names, extension_of(path))) return *format;
  std::error_code ignored;
  if (std::filesystem::is_directory(path, ignored))
    throw InputError("this is a folder", "name its files, or use 'descent compare'");
  const InputFile readable(path);  // A missing file is the better complaint.
  if (extension_of(path) == "srs")
    throw InputError("not supported: string rewriting systems", "descent analyses first-order constructor systems");
  std::string names;
  for (const auto& [format, name] : format_names) names += (names.empty() ? "" : ", ") + std::string(name);
  throw InputError(
      path == "-" ? "standard input has no extension to tell its format" : "the extension does not tell the format",
      "give --from with one of: " + names);
}

Input read_input(Source source, Format format, Budget& budget) {
  std::variant<ProgramFile, GraphFile> content = read_content(source, format, budget);
  return {std::move(source), std::move(content)};
}

Input load_input(const std::string& path, std::optional<Format> chosen, Budget& budget) {
  const Format format = format_of(path, chosen);
  return read_input(InputFile(path).read_all(budget), format, budget);
}

Query read_query(Input& input, const Source& call, Budget& budget) {
  Program& program = std::get<ProgramFile>(input.content).program;
  if (!program.is_rewrite_system())
    return (program.is_smtlib ? read_smtlib_query : read_fun_query)(input.source, call, program, budget);
  const std::size_t first = program.expressions.size();
  const Query query = Texts::reading_call([&] { return read_term_query(call, program, budget); });
  Texts(input.source, &call).move_into_call(program, first);
  return query;
}

}  // namespace descent
