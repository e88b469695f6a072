#include <filesystem>

#include "descent/src/cli/commands.hpp"
#include "descent/src/cli/guard.hpp"
#include "descent/src/cli/output_files.hpp"
#include "descent/src/course/papers/sheets.hpp"
#include "descent/src/read/text/file.hpp"
#include "descent/src/report/text.hpp"

namespace descent {
namespace {

namespace fs = std::filesystem;

InputError folder_refusal(const fs::path& folder, const std::string& why, std::string hint = {}) {
  InputError error(why, std::move(hint));
  error.file = folder;
  return error;
}

/// Answers may have been handed in to the sheet that is there, and an exercise that is left over would be marked with
/// the new ones. So only the very same files are written again.
void require_no_other_sheet(const fs::path& folder, const std::vector<OutputFile>& files, Budget& budget) {
  std::error_code failure;
  std::vector<std::string> paths = describe_each(files, [](const OutputFile& file) { return file.path; });
  for (fs::directory_iterator entry(folder, failure), end; !failure && entry != end; entry.increment(failure)) {
    const std::string extension = extension_of(entry->path());
    if (extension == "fun" || extension == "scg") paths.push_back(entry->path());
  }
  for (const std::string& path : paths) {
    const auto ours = std::ranges::find(files, path, &OutputFile::path);
    if (fs::exists(path, failure) && (ours == files.end() || InputFile(path).read_all(budget).text() != ours->content))
      throw folder_refusal(folder,
                           fmt::format("the folder has another '{}' already", fs::path(path).filename().string()),
                           "choose a new folder, or remove this one");
  }
}

}  // namespace

Status commands::exercise(const Options& options) {
  return run_guarded(options, [&](Budget& budget) {
    if (options.output.empty() || options.output == "-")
      throw InputError("exercises go into a folder", "give -o FOLDER");
    const course::Series series{options.kind.value(), options.level, options.seed};
    const fs::path folder = options.output;
    course::ExerciseMaker maker(series);
    std::vector<course::Exercise> exercises;
    std::vector<OutputFile> files;
    while (exercises.size() < options.exercises) {
      budget = make_budget(options);
      const course::Exercise& made = exercises.emplace_back(maker.next(budget));
      const std::string_view extension = name_in(format_names, made.format());
      files.push_back({folder / fmt::format("{}.{}", made.name, extension), made.text()});
      files.push_back(
          {folder / "key" / fmt::format("key-{}.{}", made.name, made.kind == course::Kind::graphs ? "scg" : "txt"),
           made.key});
    }
    budget = make_budget(options);
    for (const auto& [name, paper] :
         {std::pair{"sheet", course::sheet_of(series, exercises, options.playground, budget)},
          std::pair{"key", course::key_of(series, exercises, budget)}}) {
      files.push_back({folder / (std::string(name) + ".html"), paper.html()});
      files.push_back({folder / (std::string(name) + ".tex"), paper.tex()});
    }
    require_no_other_sheet(folder, files, budget);
    std::error_code failure;
    fs::create_directories(folder / "key", failure);
    if (failure) throw folder_refusal(folder, "cannot make the folder: " + failure.message());
    Output output = write_files(files, budget);
    output.out =
        fmt::format("wrote {} to {}, with sheet.html and sheet.tex\nkey.html, key.tex and key/ have the answers\n",
                    counted(exercises.size(), "exercise"), options.output);
    return output;
  });
}

}  // namespace descent
