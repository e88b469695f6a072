#include <filesystem>

#include "descent/src/cli/commands.hpp"
#include "descent/src/cli/guard.hpp"
#include "descent/src/cli/output_files.hpp"
#include "descent/src/cli/problems.hpp"
#include "descent/src/course/marking/outline.hpp"
#include "descent/src/course/papers/grade_book.hpp"
#include "descent/src/course/papers/hand_ins.hpp"
#include "descent/src/read/text/file.hpp"

namespace descent {
namespace {

using course::Kind;

/// A file that is asked about. The flags go before what its own line says.
struct SetExercise {
  std::string path;
  Input input;
  std::optional<Kind> kind;
  AnalysisOptions analysis;
  std::optional<std::string> recursion;
};

SetExercise load_exercise(const std::string& path, const Options& options) try {
  Budget budget = make_budget(options);
  Task task{{}, {path}, format_of(path, options.from)};
  SetExercise exercise{path, load(task, options, budget), options.kind, {}, options.recursion};
  if (exercise.input.program() != nullptr) exercise.analysis = analysis_options(options, *exercise.input.program());
  exercise.analysis.rung = options.rung;
  if (options.jobs) exercise.analysis.threads = 1;  // They go to the answers.
  if (const std::optional<course::TaskLine> line = course::read_task_line(exercise.input.source)) {
    if (!exercise.kind) exercise.kind = line->kind;
    if (!exercise.analysis.rung) exercise.analysis.rung = line->rung;
    if (!exercise.recursion) exercise.recursion = line->recursion;
  }
  if (exercise.input.program() == nullptr && (exercise.kind == Kind::loop || !options.loops.empty()))
    throw InputError("a graph problem has no call to run", "give a --cycle");
  // A recursion that is not there is the lecturer's mistake, and not that of each student.
  if (exercise.recursion)
    static_cast<void>(course::Outline({exercise.input, {}, exercise.analysis, exercise.recursion}, budget));
  return exercise;
} catch (InputError& error) {
  if (error.file.empty()) error.file = path;
  throw;
}

/// One answer to mark.
struct Script {
  course::Submission submission;
  Index exercise = 0;
  /// If it is given by flags.
  std::optional<std::string> text{};
};

class MarkingRun {
 public:
  explicit MarkingRun(const Options& options) : options_(options) {}

  /// Returns what is to be said before the marks.
  Output prepare() {
    const std::string& first = options_.files.front();
    std::error_code ignored;
    const auto sheet =
        std::filesystem::is_directory(first, ignored) ? std::optional(course::exercises_in(first)) : std::nullopt;
    for (const std::string& path : sheet.value_or(std::vector{first}))
      exercises_.push_back(load_exercise(path, options_));
    add_answers_in_flags();
    if (sheet && !scripts_.empty())
      throw InputError("a flag answers one exercise", "name its file, and not the folder");
    std::vector<std::string> left_out;
    std::vector<std::string> inputs = sheet.value_or(std::vector{first});
    for (const course::HandIn& each :
         course::hand_ins({options_.files.begin() + 1, options_.files.end()}, sheet, left_out)) {
      add_answer_in_file(each, sheet.has_value());
      if (!each.path.empty()) inputs.push_back(each.path);
    }
    if (scripts_.empty())
      throw InputError("no answer is given", "give files or a folder, --ranking, --cycle or --loop");
    check_output_paths({options_.grades, options_.report}, inputs);
    if (!options_.report.empty() && extension_of(options_.report) != "html" && extension_of(options_.report) != "tex")
      throw InputError("the extension of --report does not tell the format", "end the name in .html or .tex");
    std::ranges::sort(left_out);
    return {options_.csv ? std::string(course::csv_header_of_marks) : "",
            left_out.empty() ? "" : fmt::format("left out, as hidden files: {}\n", list_some(left_out, 3))};
  }

  // The batch has only the answers' numbers, and reads nothing itself.
  Status run() {
    Options numbered = options_;
    numbered.from = Format::scg;
    BatchEnding ending;
    if (keeps_book()) ending.assemble = [&](const std::string& entries) { return write_book(entries); };
    return run_batch(
        numbered, describe_each(first_indices(scripts_.size()), [](Index n) { return std::to_string(n); }),
        [&](Task& task) { return mark_one(scripts_[std::stoul(task.subject.file)]); }, ending);
  }

 private:
  [[nodiscard]] bool keeps_book() const { return !options_.grades.empty() || !options_.report.empty(); }

  [[nodiscard]] course::Submission submission_to(Index exercise) const {
    if (exercise == no_index) return {options_.files.front(), {}};
    return {exercises_[exercise].path, std::filesystem::path(exercises_[exercise].path).stem()};
  }

  void add_answers_in_flags() {
    const auto add = [&](Kind kind, const std::string& text) {
      Script& script = scripts_.emplace_back(Script{submission_to(0), 0, text});
      script.submission.answer = text;
      std::ranges::replace(script.submission.answer, '\n', ';');
      script.submission.kind = kind;
    };
    if (!options_.rankings.empty()) add(Kind::ranking, join(options_.rankings, "\n"));
    for (const std::string& cycle : options_.cycles) add(Kind::closure, cycle);
    for (const std::string& call : options_.loops) add(Kind::loop, call);
  }

  /// On a sheet, graphs are no answer to an exercise that asks for something else.
  void add_answer_in_file(const course::HandIn& hand_in, bool is_on_sheet) {
    Script& script = scripts_.emplace_back(Script{submission_to(hand_in.exercise), hand_in.exercise});
    script.submission.student = hand_in.student;
    script.submission.answer = hand_in.path;
    const bool says_graphs = !is_on_sheet && !options_.kind && extension_of(hand_in.path) == "scg";
    if (hand_in.exercise != no_index && !says_graphs)
      script.submission.kind = exercises_[hand_in.exercise].kind.value_or(Kind::graphs);
  }

  Output mark_one(const Script& script) const {
    course::Marked marked{script.submission};
    const backstop::BetterFallback fallback([&](Limit limit) {
      return present({script.submission, {}, course::cut_short(limit)});
    });
    try {
      marked.marking = marking_of(script, marked.text);
    } catch (const InputError& error) {
      marked.marking = course::unreadable(error);
    } catch (const LimitReached& reached) {
      marked.marking = course::cut_short(reached.limit());
    } catch (const std::bad_alloc&) {
      marked.marking = course::cut_short(Limit::memory);
    } catch (const std::exception& fault) {
      marked.marking = course::unreadable(
          InputError(fmt::format("internal error: {}", fault.what()), "this is a fault in descent: please report it"));
    }
    return present(marked);
  }

  course::Marking marking_of(const Script& script, std::string& text) const {
    if (script.exercise == no_index)
      throw InputError("its name is that of no exercise", "end the name with the exercise's number");
    if (!script.text && script.submission.answer.empty()) return {course::Grade::wrong, {{"no answer was handed in"}}};
    Budget budget = make_budget(options_);
    const Source answer = script.text ? decode(*script.text) : InputFile(script.submission.answer).read_all(budget);
    text = answer.text();
    const SetExercise& exercise = exercises_[script.exercise];
    const Input own = exercise.input;  // A source finds its lines when it is first asked, so threads share none.
    return course::mark({own, script.submission.kind, exercise.analysis, exercise.recursion, options_.verify}, answer,
                        budget);
  }

  [[nodiscard]] Output present(const course::Marked& marked) const {
    const course::Marking& marking = marked.marking;
    Text text(console::has_colour_on_output());
    course::write_marked(text, marked);
    const std::string printed = options_.json ? to_json(marked) : options_.csv ? to_csv(marked) : text.take();
    const bool is_right = marking.grade == course::Grade::right && !is_unconfirmed(marking.confirmation);
    return {keeps_book() ? course::GradeBook::entry_for(marked, printed) : printed,
            {},
            marking.error ? Status::bad_input : status_of(is_right, marking.limit)};
  }

  /// After an interrupt some students would be missing, so nothing is written.
  [[nodiscard]] Output write_book(const std::string& entries) const {
    const course::GradeBook book(entries);
    Output output{book.printed()};
    if (console::cancelled()) return output;
    output.append(guarded({options_.grades.empty() ? options_.report : options_.grades}, {}, [&] {
      Budget unlimited;
      std::vector<OutputFile> files;
      if (!options_.grades.empty()) files.push_back({options_.grades, book.csv()});
      if (!options_.report.empty()) {
        const course::Paper paper = book.marked_sheets(unlimited);
        files.push_back({options_.report, extension_of(options_.report) == "tex" ? paper.tex() : paper.html()});
      }
      return write_files(files, unlimited);
    }));
    return output;
  }

  const Options& options_;
  std::vector<SetExercise> exercises_;
  std::vector<Script> scripts_;
};

}  // namespace

Status commands::mark(const Options& options) {
  MarkingRun marking(options);
  Options without_rows = options;
  without_rows.csv = false;
  const Output opening = guarded({options.files.front()}, without_rows, [&] { return marking.prepare(); });
  if (opening.status != Status::yes) return console::print(opening);
  if (!backstop::restarted_at()) console::print(opening);
  return marking.run();
}

}  // namespace descent
