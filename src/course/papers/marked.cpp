#include "descent/src/course/papers/marked.hpp"

#include "descent/src/read/text/decode.hpp"
#include "descent/src/report/escape.hpp"

namespace descent::course {
namespace {

/// A student's file must not steer the lecturer's terminal.
std::string for_terminal(std::string_view text) {
  std::string shown = as_valid_utf8(text);
  std::ranges::replace_if(
      shown, [](unsigned char c) { return std::iscntrl(c) != 0; }, ' ');
  return shown;
}

void write_remark(Json& json, const Remark& remark) {
  json.field("message", remark.message);
  if (!remark.call.empty()) json.field("call", remark.call);
  if (!remark.counterexample.empty()) json.field("counterexample", remark.counterexample);
  if (!remark.arc.empty()) json.field("arc", remark.arc);
  if (!remark.missing_arc.empty()) json.field("missing_arc", remark.missing_arc);
  if (!remark.cycle.empty()) json.key("cycle").array(remark.cycle);
}

}  // namespace

std::string remark_text(const Remark& remark) {
  return remark.call.empty() ? remark.message : remark.call + ": " + remark.message;
}

std::string_view points_for(Grade grade) { return std::array{"1", "", "0"}.at(static_cast<std::size_t>(grade)); }

void write_marked(Text& text, const Marked& marked) {
  const Submission& submission = marked.submission;
  const Marking& marking = marked.marking;
  const std::string_view grade = name_in(grade_names, marking.grade);
  text.line(
      0, "{}: {}{}",
      for_terminal(submission.answer.empty() ? submission.student + ", " + submission.exercise : submission.answer),
      text.verdict(grade), confirmation_mark(marking.confirmation, grade));
  for (const Remark& remark : marking.remarks) text.line(2, "{}", for_terminal(remark_text(remark)));
  if (marking.error && marking.error->excerpt && !marking.error->excerpt->line.empty())
    text.excerpt(2, *marking.error->excerpt);
  write_confirmation(text, marking.confirmation);
}

std::string to_json(const Marked& marked) {
  const Submission& submission = marked.submission;
  const Marking& marking = marked.marking;
  const std::string_view grade = name_in(grade_names, marking.grade);
  Json json;
  json.object([&] {
    json.field("file", submission.file);
    if (!submission.answer.empty()) json.field("answer", submission.answer);
    if (!submission.student.empty()) json.field("student", submission.student);
    json.field("kind", name_in(kind_names, submission.kind));
    json.field("mark", grade);
    json.key("remarks").objects(marking.remarks, [&](const Remark& remark) { write_remark(json, remark); });
    if (marking.limit) json.field("limit", name_of(*marking.limit));
    write_confirmation(json, marking.confirmation, grade);
    if (!marking.error) return;
    json.key("error").object([&] {
      json.field("message", marking.error->what());
      if (!marking.error->hint.empty()) json.field("hint", marking.error->hint);
      if (!marking.error->excerpt) return;
      json.field("line", marking.error->excerpt->position.line);
      json.field("column", marking.error->excerpt->position.column);
    });
  });
  return json.line();
}

std::string to_csv(const Marked& marked) {
  /// Spreadsheets hold 32,767 characters in a cell.
  constexpr std::size_t longest_cell = 4000;
  const Submission& submission = marked.submission;
  std::vector<std::string> remarks = describe_each(marked.marking.remarks, remark_text);
  if (is_unconfirmed(marked.marking.confirmation)) remarks.emplace_back("the checker has not confirmed this");
  return fmt::format("{},{},{},{},{},{}\n", csv_cell(submission.student), csv_cell(submission.exercise),
                     csv_cell(submission.answer), name_in(grade_names, marked.marking.grade),
                     points_for(marked.marking.grade), csv_cell(shortened(join(remarks, "; "), longest_cell)));
}

}  // namespace descent::course
