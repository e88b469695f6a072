#pragma once

#include "descent/src/course/papers/marked.hpp"
#include "descent/src/course/papers/paper.hpp"

namespace descent::course {

/// The marks of a class, by student and exercise.
class GradeBook {
 public:
  /// As much of it as the book needs, on one line. Unlike an object, that outlasts a restart of the process.
  [[nodiscard]] static std::string entry_for(const Marked& marked, const std::string& printed);
  explicit GradeBook(std::string_view entries);

  /// What the entries were made with, in their order.
  [[nodiscard]] const std::string& printed() const { return printed_; }
  /// A row for each student: the points for each exercise, their total, and how many a person has to look at.
  [[nodiscard]] std::string csv() const;
  /// A page for each student, with their answers and the remarks on them.
  [[nodiscard]] Paper marked_sheets(Budget& budget) const;

 private:
  struct Entry {
    std::string exercise;
    std::string answer;
    std::string text;
    Grade grade;
    std::vector<std::string> remarks;
  };

  /// Unknown if several answers to it differ in that.
  [[nodiscard]] static std::optional<Grade> grade_for(const std::string& exercise, const std::vector<Entry>& entries);
  [[nodiscard]] std::size_t count(Grade grade, const std::vector<Entry>& entries) const;

  std::string printed_;
  std::set<std::string> exercises_;
  std::map<std::string, std::vector<Entry>> students_;
};

}  // namespace descent::course
