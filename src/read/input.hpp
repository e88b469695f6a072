#pragma once

#include <variant>

#include "descent/solver/names.hpp"
#include "descent/src/read/graphs/scg.hpp"
#include "descent/src/read/programs/query.hpp"
#include "descent/src/read/rewriting/question.hpp"

namespace descent {

enum class Format : std::uint8_t { fun, smt2, ari, xml, trs, scg, json, jsonl, ba, hoa };

/// The names are also the extensions.
inline constexpr NameTable<Format, 10> format_names{{{Format::fun, "fun"},
                                                     {Format::smt2, "smt2"},
                                                     {Format::ari, "ari"},
                                                     {Format::xml, "xml"},
                                                     {Format::trs, "trs"},
                                                     {Format::scg, "scg"},
                                                     {Format::json, "json"},
                                                     {Format::jsonl, "jsonl"},
                                                     {Format::ba, "ba"},
                                                     {Format::hoa, "hoa"}}};

/// In lower case, without the dot.
[[nodiscard]] std::string extension_of(const std::string& path);
/// The chosen format, or else the one that the extension names. Throws if there is neither.
[[nodiscard]] Format format_of(const std::string& path, std::optional<Format> chosen);

struct ProgramFile {
  Program program;
  Question question{};
};

/// One termination problem.
struct Input {
  Source source;
  std::variant<ProgramFile, GraphFile> content;

  /// Null for a graph problem.
  [[nodiscard]] const Program* program() const {
    const auto* const file = std::get_if<ProgramFile>(&content);
    return file == nullptr ? nullptr : &file->program;
  }
};

[[nodiscard]] Input read_input(Source source, Format format, Budget& budget);
[[nodiscard]] Input load_input(const std::string& path, std::optional<Format> chosen, Budget& budget);

/// Adds a call to the input's program, in that program's own syntax. `Texts` tells where its spans are.
[[nodiscard]] Query read_query(Input& input, const Source& call, Budget& budget);

}  // namespace descent
