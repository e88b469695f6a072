#include "descent/src/course/papers/grade_book.hpp"

#include "descent/src/editor/parsed.hpp"
#include "descent/src/report/escape.hpp"

namespace descent::course {
namespace {

// What a marked sheet shows of one answer. It says where it cuts.
constexpr std::size_t longest_answer_shown = 3000;
constexpr std::size_t longest_remark_shown = 1000;
constexpr std::size_t most_remarks_shown = 30;

}  // namespace

std::string GradeBook::entry_for(const Marked& marked, const std::string& printed) {
  std::vector<std::string> remarks = describe_each(
      marked.marking.remarks, [](const Remark& each) { return shortened(remark_text(each), longest_remark_shown); });
  if (const std::size_t all = remarks.size(); all > most_remarks_shown) {
    remarks.resize(most_remarks_shown);
    remarks.push_back(fmt::format("and {} more", all - most_remarks_shown));
  }
  Json json;
  json.object([&] {
    json.field("printed", printed);
    json.field("student", marked.submission.student);
    json.field("exercise", marked.submission.exercise);
    json.field("answer", marked.submission.answer);
    json.field("text", shortened(marked.text, longest_answer_shown));
    json.field("mark", name_in(grade_names, marked.marking.grade));
    json.key("remarks").array(remarks);
  });
  return json.line();
}

GradeBook::GradeBook(std::string_view entries) {
  while (!entries.empty()) {
    const std::string_view line = entries.substr(0, entries.find('\n'));
    entries.remove_prefix(std::min(entries.size(), line.size() + 1));
    const Parsed entry(line);
    printed_ += entry["printed"].text();
    if (!entry["exercise"].text().empty()) exercises_.insert(entry["exercise"].text());
    students_[entry["student"].text()].push_back(
        {entry["exercise"].text(), entry["answer"].text(), entry["text"].text(),
         value_in(grade_names, entry["mark"].text()).value_or(Grade::unknown),
         describe_each(entry["remarks"].items(), [](const Parsed& remark) { return remark.text(); })});
  }
}

std::optional<Grade> GradeBook::grade_for(const std::string& exercise, const std::vector<Entry>& entries) {
  std::optional<Grade> grade;
  for (const Entry& entry : entries) {
    if (entry.exercise == exercise) grade = grade.value_or(entry.grade) == entry.grade ? entry.grade : Grade::unknown;
  }
  return grade;
}

// A file that belongs to no exercise is one more for a person to look at.
std::size_t GradeBook::count(Grade grade, const std::vector<Entry>& entries) const {
  const auto is_stray = [&](const Entry& entry) { return entry.exercise.empty() && entry.grade == grade; };
  const auto has_it = [&](const std::string& exercise) { return grade_for(exercise, entries) == grade; };
  return static_cast<std::size_t>(std::ranges::count_if(exercises_, has_it) + std::ranges::count_if(entries, is_stray));
}

std::string GradeBook::csv() const {
  std::string text = "student";
  for (const std::string& exercise : exercises_) text += "," + csv_cell(exercise);
  text += ",total,to look at\n";
  for (const auto& [student, entries] : students_) {
    text += csv_cell(student);
    for (const std::string& exercise : exercises_)
      text.append(",").append(points_for(grade_for(exercise, entries).value_or(Grade::wrong)));
    text += fmt::format(",{},{}\n", count(Grade::right, entries), count(Grade::unknown, entries));
  }
  return text;
}

Paper GradeBook::marked_sheets(Budget& budget) const {
  Paper paper(say("Marked answers"), budget);
  bool is_first = true;
  for (const auto& [student, entries] : students_) {
    if (!std::exchange(is_first, false)) paper.new_page();
    if (!student.empty()) paper.heading(quote(student));
    const std::size_t open = count(Grade::unknown, entries);
    paper.paragraph(say(fmt::format("{} of {} right{}.", count(Grade::right, entries), exercises_.size(),
                                    open == 0 ? "" : fmt::format(", and {} still to be looked at", open))));
    for (const Entry& entry : entries) {
      paper.subheading(quote(entry.exercise.empty() ? entry.answer : entry.exercise) + say(": ") +
                       say(name_in(grade_names, entry.grade)));
      if (!entry.text.empty()) paper.code(entry.text);
      std::vector<Words> remarks;
      for (const std::string& remark : entry.remarks) remarks.push_back(quote(remark));
      paper.list(remarks);
    }
  }
  return paper;
}

}  // namespace descent::course
