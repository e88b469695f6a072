#pragma once

#include "descent/src/course/marking/marking.hpp"

namespace descent::course {

/// Who has answered what.
struct Submission {
  /// The exercise's file, and its name in a grade book.
  std::string file;
  std::string exercise;
  std::string student{};
  /// The path of the answer, or its flag. Empty if none was handed in.
  std::string answer{};
  Kind kind = Kind::graphs;
};

struct Marked {
  Submission submission;
  /// What the student wrote.
  std::string text{};
  Marking marking{};
};

[[nodiscard]] std::string remark_text(const Remark& remark);
/// 1, 0, or nothing if a person has to look at it.
[[nodiscard]] std::string_view points_for(Grade grade);

void write_marked(Text& text, const Marked& marked);
[[nodiscard]] std::string to_json(const Marked& marked);
inline constexpr std::string_view csv_header_of_marks = "student,exercise,answer,mark,points,remarks\n";
[[nodiscard]] std::string to_csv(const Marked& marked);

}  // namespace descent::course
