#include "descent/src/course/marking/measure_text.hpp"

#include "descent/src/report/check_program.hpp"
#include "descent/src/report/graph_text.hpp"

namespace descent::course {
namespace {

/// Then the text cannot end its hint, and become a part of the program. Strings, characters and comments could hide
/// a bracket.
void require_whole_expression(const MeasureText& measure, const Source& answer) {
  const auto refuse = [&](const std::string& why) { return answer.error(measure.where, why); };
  for (const std::string_view mark : {"\"", "\u201C", "#", "('", ")'", "(\u2019", ")\u2019"}) {
    if (measure.text.find(mark) != std::string::npos)
      throw refuse("a measure has no strings, characters, comments or unknown names in quotes");
  }
  std::size_t depth = 0;
  for (const char c : measure.text) {
    if (c == ')' && depth == 0) throw refuse("the measure has a ')' too many");
    depth = c == '(' ? depth + 1 : c == ')' ? depth - 1 : depth;
  }
  if (depth > 0) throw refuse("a '(' of the measure is not closed");
  if (trim(measure.text).empty()) throw refuse("the measure is missing");
}

class HintWriter {
 public:
  HintWriter(const std::vector<MeasureText>& measures, const Source& answer)
      : measures_(measures), answer_(answer), hints_(measures.size()), lines_(measures.size()) {}

  /// The measure gets a line to itself, by which an error is traced back to it.
  void add_hint(std::size_t number) {
    const MeasureText& measure = measures_[number];
    require_whole_expression(measure, answer_);
    hints_[number].begin = count_of(text);
    text += "\ndecreases (\n";
    lines_[number] = 1 + static_cast<std::size_t>(std::ranges::count(text, '\n'));
    std::ranges::replace_copy(measure.text, std::back_inserter(text), '\n', ' ');
    text += "\n)\n";
    hints_[number].end = count_of(text);
  }

  Annotated read(const Outline& outline, Budget& budget) {
    try {
      return {read_input(Source(std::move(text)), Format::fun, budget), hints_};
    } catch (const InputError& error) {
      const Position at = error.excerpt ? error.excerpt->position : Position();
      std::size_t nearest = 0;
      for (std::size_t m = 0; m < lines_.size(); ++m) {
        if (lines_[m] <= at.line && (lines_[m] > lines_[nearest] || lines_[nearest] > at.line)) nearest = m;
      }
      if (measures_.empty()) throw InputError(error.what());
      const Signature& function = outline.graphs.functions[measures_[nearest].function];
      const bool is_in_text = lines_[nearest] == at.line;
      throw answer_.error(place_in(measures_[nearest], is_in_text ? at.column : 1),
                          is_in_text ? error.what() : "the measure is not complete",
                          fmt::format("a measure of {} is an expression over {}", function.name,
                                      function.parameters.empty() ? "nothing" : list_some(function.parameters, 8)));
    }
  }

  std::string text;

 private:
  [[nodiscard]] Span place_in(const MeasureText& measure, std::size_t column) const {
    Span place = measure.where;
    if (answer_.text(place) != measure.text) return place;
    for (; column > 1 && place.begin + 1 < place.end; --column)
      place.begin += static_cast<Index>(first_character(answer_.text(place)).second);
    return place;
  }

  const std::vector<MeasureText>& measures_;
  const Source& answer_;
  std::vector<Span> hints_;
  std::vector<std::size_t> lines_;
};

std::string by_position(Index position) { return fmt::format("_{}", position + 1); }

bool is_name_part(char c) { return std::isalnum(static_cast<unsigned char>(c)) != 0 || c == '_' || (c & 0x80) != 0; }

/// Other languages have names that `.fun` has not, so each becomes its position. A number stays a number, unless it is
/// in quotes.
std::string with_positions(std::string_view text, const Signature& function) {
  std::string result;
  while (!text.empty()) {
    std::size_t longest = 0;
    Index named = no_index;
    for (Index p = 0; p < function.arity(); ++p) {
      const std::string& name = function.parameters[p];
      const bool is_number = name.find_first_not_of("0123456789") == std::string::npos;
      for (const std::string& form : {is_number ? "" : name, scg_name(name), '"' + name + '"', '|' + name + '|'}) {
        if (form.size() <= longest || !text.starts_with(form) || (is_number && form == name)) continue;
        if (form.size() < text.size() && is_name_part(form.back()) && is_name_part(text[form.size()])) continue;
        std::tie(longest, named) = std::pair(form.size(), p);
      }
    }
    const auto word = static_cast<std::size_t>(std::ranges::find_if_not(text, is_name_part) - text.begin());
    const std::size_t length = named != no_index ? longest : std::max<std::size_t>(word, 1);
    result += named != no_index ? by_position(named) : std::string(text.substr(0, length));
    text.remove_prefix(length);
  }
  return result;
}

std::string parameter_list(Index first, Index count, std::string_view kind) {
  return join(describe_each(first_indices(count), [&](Index p) { return by_position(first + p).append(kind); }), ", ");
}

std::string function_for(const ConstraintProblem::Call& call, Index number) {
  std::string condition = "true";
  call.graph.order().for_each_arc([&](Arc arc) {
    condition += fmt::format(" and {} {} {}", by_position(arc.from), arc.strict ? ">" : ">=", by_position(arc.to));
  });
  return fmt::format("def call_{}({}) = if {} then function_{}({}) else 0\n", number,
                     parameter_list(0, call.graph.order().sources(), ": nat"), condition, call.to,
                     parameter_list(call.graph.sources(), call.graph.targets(), ""));
}

}  // namespace

Annotated with_hints(const Input& input, const Outline& outline, const std::vector<MeasureText>& measures,
                     const Source& answer, Budget& budget) {
  std::multimap<Index, std::size_t> by_place;
  for (std::size_t m = 0; m < measures.size(); ++m) {
    const Function& function = outline.program->functions[outline.functions[measures[m].function]];
    if (!has_own_head(function) || function.head_end == 0)
      throw answer.error(measures[m].where, fmt::format("no measure can be written for {}", function.shown_name()),
                         "only a function that the file defines with parameters can have one");
    by_place.emplace(function.head_end, m);
  }
  HintWriter writer(measures, answer);
  Index done = 0;
  for (const auto& [place, number] : by_place) {
    writer.text += input.source.text({std::exchange(done, place), place});
    writer.add_hint(number);
  }
  writer.text += input.source.text({done, count_of(input.source.text())});
  return writer.read(outline, budget);
}

Annotated skeleton_with_hints(const Input& input, const Outline& outline, const std::vector<MeasureText>& measures,
                              const Source& answer, Budget& budget) {
  const std::vector<Signature>& functions = outline.graphs.functions;
  const auto* const file = std::get_if<GraphFile>(&input.content);
  std::vector<MeasureText> renamed = measures;
  for (MeasureText& measure : renamed) measure.text = with_positions(measure.text, functions[measure.function]);
  HintWriter writer(renamed, answer);
  for (Index f = 0; f < functions.size(); ++f) {
    writer.text +=
        fmt::format("def function_{}({})", f, parameter_list(0, functions[f].arity(), file != nullptr ? ": nat" : ""));
    for (std::size_t m = 0; m < measures.size(); ++m) {
      if (measures[m].function == f) writer.add_hint(m);
    }
    writer.text += " = 0\n";
  }
  for (Index c = 0; file != nullptr && c < file->problem.calls.size(); ++c)
    writer.text += function_for(file->problem.calls[c], c);
  Annotated annotated = writer.read(outline, budget);
  Program& program = std::get<ProgramFile>(annotated.input.content).program;
  for (Index f = 0; f < functions.size(); ++f) {
    Function& function = program.functions[program.find_function(fmt::format("function_{}", f)).value()];
    for (Index p = 0; p < function.arity(); ++p) function.parameters[p].name = functions[f].parameters[p];
  }
  return annotated;
}

}  // namespace descent::course
