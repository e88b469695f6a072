#pragma once

#include "descent/src/course/task.hpp"

// Which file is whose answer to what.

namespace descent::course {

struct HandIn {
  /// Empty for an exercise of a sheet that the student has not answered.
  std::string path;
  std::string student{};
  /// Its place among the exercises. `no_index` if its name fits none.
  Index exercise = 0;
};

/// The programs and graph problems in a folder, in order. Throws if there are none.
[[nodiscard]] std::vector<std::string> exercises_in(const std::string& folder);

/// A folder stands for all files in and below it. Hidden ones are put into `left_out`.
///
/// A student is named by a folder within the one that is given, or else by the file. For a sheet, a file's name ends
/// with that of its exercise or with its number, and each student has an entry for every exercise.
[[nodiscard]] std::vector<HandIn> hand_ins(const std::vector<std::string>& paths,
                                           const std::optional<std::vector<std::string>>& sheet,
                                           std::vector<std::string>& left_out);

}  // namespace descent::course
