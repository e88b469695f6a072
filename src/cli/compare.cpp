#include <filesystem>
#include <mutex>

#include "descent/src/cli/backstop.hpp"
#include "descent/src/cli/commands.hpp"
#include "descent/src/cli/compare_methods.hpp"
#include "descent/src/cli/guard.hpp"
#include "descent/src/cli/output_files.hpp"
#include "descent/src/cli/problems.hpp"
#include "descent/src/report/comparison_data.hpp"
#include "descent/src/report/comparison_paper.hpp"
#include "descent/src/report/comparison_text.hpp"
#include "descent/src/report/figures.hpp"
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
  if (any([](const Comparison::Cell& cell) { return cell.is_proved(); })) return Status::yes;
  if (any([](const Comparison::Cell& cell) { return cell.verdict != "unknown"; })) return Status::no;
  return any([](const Comparison::Cell& cell) { return cell.limit.has_value(); }) ? Status::limit : Status::no;
}

std::string plot_file(const std::string& path, const Plot& plot) {
  return extension_of(path) == "tex" ? tikz_document(plot_as_tikz(plot)) : plot_as_svg(plot);
}

void check_files_to_write(const Options& options, const std::vector<std::string>& inputs, std::size_t columns) {
  check_output_paths({options.html, options.latex, options.cactus, options.scatter}, inputs);
  for (const std::string& path : {options.cactus, options.scatter}) {
    if (const std::string extension = extension_of(path);
        !extension.empty() && extension != "svg" && extension != "tex")
      throw InputError(fmt::format("a plot cannot be written as '.{}'", extension),
                       "name it '.svg', or '.tex' for TikZ");
  }
  if (!options.scatter.empty() && columns < 2)
    throw InputError("--scatter needs two columns", "list another abstraction");
}

std::string report_in_words(const std::vector<Comparison>& comparisons, bool in_detail) {
  Text text(console::has_colour_on_output());
  in_detail && !comparisons.empty() ? write_details(text, comparisons.front()) : write_overview(text, comparisons);
  return text.take();
}

/// From the held results, which have outlived any restart of the process: the files, and what would have been printed.
Output write_results(const std::string& lines, const Options& options, bool is_single) {
  std::vector<Comparison> comparisons;
  std::string csv;
  const std::vector<ComparisonLine> all = read_comparisons(lines);
  const bool in_detail = is_single && all.size() == 1 && !all.front().comparison.subject.name;
  for (const auto& [comparison, verdict] : all) {
    if (!comparison.columns.empty()) comparisons.push_back(comparison);
    csv += comparison.columns.empty() ? csv_failure(comparison.subject, verdict, options.has_wide_csv())
                                      : to_csv(comparison, in_detail, options.has_wide_csv());
  }
  std::vector<OutputFile> files;
  const auto add = [&](const std::string& path, const auto& make) {
    if (!path.empty()) files.push_back({path, make()});
  };
  if (!comparisons.empty()) {
    add(options.latex, [&] { return latex_tables(comparisons, all.size() - comparisons.size()); });
    add(options.cactus, [&] { return plot_file(options.cactus, cactus_plot(comparisons)); });
    add(options.scatter, [&] { return plot_file(options.scatter, scatter_plot(comparisons)); });
  }
  const bool is_page_alone = files.empty();
  add(options.html, [&] { return comparison_page(lines); });
  Output output{options.json    ? lines
                : options.csv   ? csv_header(options.has_wide_csv()) + csv
                : is_page_alone ? ""
                                : report_in_words(comparisons, in_detail)};
  Output written = guarded({"descent"}, {}, [&] {
    Budget unlimited;
    return write_files(files, unlimited);
  });
  if (!written.out.empty()) return written;
  output.append(written);
  for (const OutputFile& file : files) {
    if (written.status == Status::yes && !options.json && !options.csv)
      output.out += fmt::format("wrote {}\n", file.path);
  }
  return output;
}

}  // namespace

Status commands::compare(const Options& options) {
  Output notes;
  const std::vector<std::string> files = expand_folders(options.files, notes);
  std::vector<Method> methods;
  const Output refusal = guarded({"descent"}, {}, [&] {
    methods = methods_to_compare(options);
    check_files_to_write(options, files, methods.size());
    return Output{};
  });
  if (refusal.status != Status::yes) return console::print(refusal);
  const bool is_single = files == options.files && files.size() == 1;
  Options batch = options;
  batch.holds_results = !(options.html + options.latex + options.cactus + options.scatter).empty();
  batch.csv = options.csv && !batch.holds_results;
  if (batch.csv) notes.out = csv_header(batch.has_wide_csv());
  const Status status = backstop::restarted_at() ? notes.status : console::print(notes);

  std::mutex mutex;
  std::map<std::pair<std::size_t, std::size_t>, Comparison> rows;
  const auto compare_one = [&](Task& task) {
    Budget budget = make_budget(batch);
    const Input input = load(task, batch, budget);
    const bool in_detail = is_single && task.block == nullptr;
    Comparison comparison = compare_methods(task.subject, input, methods, in_detail);
    Output output{.status = status_of(comparison)};
    if (batch.json || batch.csv || batch.holds_results) {
      output.out = batch.csv ? to_csv(comparison, in_detail, batch.has_wide_csv()) : to_json(comparison);
    } else if (in_detail) {
      output.out = report_in_words({comparison}, true);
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
    console::print({report_in_words(ordered, false)});
  };
  BatchEnding ending{print_overview};
  if (batch.holds_results)
    ending.assemble = [&](const std::string& lines) { return write_results(lines, options, is_single); };
  return combine(status, run_batch(batch, files, compare_one, ending));
}

}  // namespace descent
