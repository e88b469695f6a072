#include <filesystem>
#include <mutex>

#include "descent/src/cli/backstop.hpp"
#include "descent/src/cli/commands.hpp"
#include "descent/src/cli/compare_methods.hpp"
#include "descent/src/cli/guard.hpp"
#include "descent/src/cli/output_files.hpp"
#include "descent/src/cli/problems.hpp"
#include "descent/src/report/page.hpp"

namespace descent {
namespace {

namespace fs = std::filesystem;

/// A folder stands for the termination problems in and below it.
std::vector<std::string> expand_folders(const std::vector<std::string>& paths, Output& notes) {
  std::vector<std::string> files;
  for (const std::string& path : paths) {
    std::error_code failure;
    if (!fs::is_directory(path, failure)) {
      files.push_back(path);
      continue;
    }
    std::vector<std::string> found;
    std::vector<std::string> others;
    for (fs::recursive_directory_iterator entry(path, failure), end; !failure && entry != end;
         entry.increment(failure)) {
      const std::optional<Format> format = value_in(format_names, extension_of(entry->path().string()));
      std::error_code ignored;
      if (!entry->is_directory(ignored))
        (format && *format < Format::ba ? found : others).push_back(entry->path().string());
    }
    std::sort(found.begin(), found.end());
    std::sort(others.begin(), others.end());
    if (failure || found.empty()) {
      const InputError error(failure ? "cannot read the folder: " + failure.message()
                                     : "the folder has no programs or graph problems");
      notes.append({{}, error_text({path}, error, console::has_colour_on_errors()), Status::bad_input});
    } else if (!others.empty()) {
      notes.err += fmt::format("{}: left out, as no termination problems: {}\n", path, list_some(others, 3));
    }
    files.insert(files.end(), found.begin(), found.end());
  }
  return files;
}

/// A slow method among others is a finding. The status is that of the best answer.
Status status_of(const Comparison& comparison) {
  const std::vector<Comparison::Cell>& cells = comparison.whole.cells;
  const auto any = [&](auto test) { return std::any_of(cells.begin(), cells.end(), test); };
  if (any([](const Comparison::Cell& cell) { return cell.verdict == "terminates"; })) return Status::yes;
  if (any([](const Comparison::Cell& cell) { return cell.verdict != "unknown"; })) return Status::no;
  return any([](const Comparison::Cell& cell) { return cell.limit.has_value(); }) ? Status::limit : Status::no;
}

}  // namespace

Status commands::compare(const Options& options) {
  Output notes;
  const std::vector<std::string> files = expand_folders(options.files, notes);
  const Output refusal = guarded({options.html}, {}, [&] {
    check_output_paths({options.html}, files);
    return Output{};
  });
  if (refusal.status != Status::yes) return console::print(refusal);
  const bool is_single = files == options.files && files.size() == 1;
  if (options.csv) notes.out = csv_header();
  const Status status = backstop::restarted_at() ? notes.status : console::print(notes);

  std::mutex mutex;
  std::map<std::pair<std::size_t, std::size_t>, Comparison> rows;
  const auto compare_one = [&](Task& task) {
    Budget budget = make_budget(options);
    const Input input = load(task, options, budget);
    const bool in_detail = is_single && task.block == nullptr;
    Comparison comparison = compare_methods(task.subject, input, options, in_detail);
    Output output{.status = status_of(comparison)};
    if (options.json || options.csv || options.writes_comparison_page) {
      output.out = options.csv ? to_csv(comparison, in_detail) : to_json(comparison);
    } else if (in_detail) {
      Text text(console::has_colour_on_output());
      write_details(text, comparison);
      output.out = text.take();
    } else {
      backstop::stand_down();
      const std::lock_guard lock(mutex);
      rows.emplace(task.order, std::move(comparison));
    }
    return output;
  };
  const auto print_overview = [&] {
    const std::lock_guard lock(mutex);
    std::vector<Comparison> ordered;
    for (auto& [order, comparison] : rows) ordered.push_back(std::move(comparison));
    Text text(console::has_colour_on_output());
    write_overview(text, ordered);
    console::print({text.take()});
  };
  const auto write_page = [&](const std::string& lines) {
    return guarded({options.html}, {}, [&] {
      Budget unlimited;
      const Output output = write_files({{options.html, comparison_page(lines)}}, unlimited);
      return output.out.empty() ? Output{fmt::format("wrote {}\n", options.html)} : output;
    });
  };
  BatchEnding ending{print_overview};
  if (options.writes_comparison_page) ending.assemble = write_page;
  return combine(status, run_batch(options, files, compare_one, ending));
}

}  // namespace descent
