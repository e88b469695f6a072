#include "descent/src/course/papers/hand_ins.hpp"

#include <filesystem>
#include <set>

#include "descent/src/read/input.hpp"

namespace descent::course {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view digits = "0123456789";
constexpr std::string_view name_separators = " -_.";

InputError about(const fs::path& path, const std::string& message) {
  InputError error(message);
  error.file = path;
  return error;
}

/// What Finder and zip add is hidden too.
bool is_hidden_file(const fs::path& path) {
  return path.filename().string().starts_with('.') || path.filename() == "__MACOSX";
}

std::string_view without_leading_zeros(std::string_view number) {
  return number.substr(std::min(number.find_first_not_of('0'), number.size() - 1));
}

/// How much of the end of an answer's name stands for the exercise. 0 if it does not name it.
std::size_t naming_length(std::string_view stem, std::string_view exercise) {
  const std::size_t before = stem.size() - exercise.size();
  if (stem.ends_with(exercise) && (before == 0 || name_separators.find(stem[before - 1]) != std::string_view::npos))
    return exercise.size();
  const std::string_view number = stem.substr(stem.find_last_not_of(digits) + 1);
  const std::string_view wanted = exercise.substr(0, exercise.find_first_not_of(digits));
  const bool is_same =
      !number.empty() && !wanted.empty() && without_leading_zeros(number) == without_leading_zeros(wanted);
  return is_same ? number.size() : 0;
}

HandIn hand_in(const fs::path& path, const fs::path& within, const std::optional<std::vector<std::string>>& sheet) {
  std::string name = path.stem();
  HandIn found{path, {}, sheet ? no_index : 0};
  std::size_t longest = 0;
  for (Index e = 0; sheet && e < sheet->size(); ++e) {
    const std::size_t length = naming_length(name, fs::path((*sheet)[e]).stem().string());
    if (length > longest) std::tie(longest, found.exercise) = std::pair(length, e);
  }
  name.resize(name.size() - longest);
  name.resize(name.find_last_not_of(name_separators) + 1);
  std::error_code ignored;
  if (name.empty()) name = fs::absolute(path, ignored).lexically_normal().parent_path().filename();
  found.student = within.has_parent_path() ? within.begin()->string() : name;
  return found;
}

std::vector<fs::path> files_below(const fs::path& folder, std::vector<std::string>& left_out) {
  std::vector<fs::path> files;
  std::error_code failure;
  for (fs::directory_iterator entry(folder, failure), end; !failure && entry != end; entry.increment(failure)) {
    std::error_code ignored;
    if (is_hidden_file(entry->path())) {
      left_out.push_back(entry->path());
    } else if (entry->is_directory(ignored) && !entry->is_symlink(ignored)) {
      const std::vector<fs::path> inner = files_below(entry->path(), left_out);
      files.insert(files.end(), inner.begin(), inner.end());
    } else {
      files.push_back(entry->path());
    }
  }
  // It is then reported as an answer that cannot be read.
  if (failure) files.push_back(folder);
  std::ranges::sort(files);
  return files;
}

}  // namespace

std::vector<std::string> exercises_in(const std::string& folder) {
  std::vector<std::string> files;
  std::error_code failure;
  for (fs::directory_iterator entry(folder, failure), end; !failure && entry != end; entry.increment(failure)) {
    const std::optional<Format> format = value_in(format_names, extension_of(entry->path()));
    if (format && *format <= Format::scg && !is_hidden_file(entry->path())) files.push_back(entry->path());
  }
  if (failure) throw about(folder, "cannot read the folder: " + failure.message());
  if (files.empty()) throw about(folder, "the folder has no exercises");
  std::ranges::sort(files);
  return files;
}

std::vector<HandIn> hand_ins(const std::vector<std::string>& paths,
                             const std::optional<std::vector<std::string>>& sheet, std::vector<std::string>& left_out) {
  std::vector<HandIn> all;
  std::set<std::string> students;
  for (const std::string& path : paths) {
    std::error_code failure;
    if (!fs::is_directory(path, failure)) {
      all.push_back(hand_in(path, {}, sheet));
      continue;
    }
    const std::vector<fs::path> files = files_below(path, left_out);
    if (files.empty()) throw about(path, "the folder has no answers");
    for (const fs::path& file : files) {
      all.push_back(hand_in(file, file.lexically_relative(path), sheet));
      if (all.back().exercise != no_index) students.insert(all.back().student);
    }
    for (fs::directory_iterator entry(path, failure), end; !failure && entry != end; entry.increment(failure)) {
      if (entry->is_directory(failure) && !is_hidden_file(entry->path())) students.insert(entry->path().filename());
    }
  }
  if (!sheet) return all;
  std::set<std::pair<std::string, Index>> answered;
  for (const HandIn& each : all) answered.emplace(each.student, each.exercise);
  for (const std::string& student : students) {
    for (Index e = 0; e < sheet->size(); ++e) {
      if (!answered.contains({student, e})) all.push_back({{}, student, e});
    }
  }
  std::ranges::stable_sort(all, {}, [](const HandIn& each) { return std::tie(each.student, each.exercise); });
  return all;
}

}  // namespace descent::course
