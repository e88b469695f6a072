// Drafts are random. The analysis says which of them suit the level, and gives their keys, which the marker then
// checks.
#include "descent/src/course/exercises/exercise.hpp"

#include "descent/src/course/exercises/levels.hpp"
#include "descent/src/course/exercises/likeness.hpp"
#include "descent/src/course/marking/marking.hpp"
#include "descent/src/report/graph_view.hpp"

namespace descent::course {
namespace {

/// After so many suitable drafts in a row whose graphs have been used, another program for such graphs will do.
constexpr Index patience_for_new_graphs = 25;
/// Not every sort of bug suits every level, so after so many drafts the next has its turn.
constexpr Index drafts_per_turn = 600;
constexpr Index most_drafts = 200'000;
/// The share of closure exercises in which no cycle fails. With more, "none" would be a good guess.
constexpr double share_without_failing_cycle = 0.25;

constexpr std::array<std::string_view, 4> questions{
    "Give the size-change graph of each call, so that the graphs prove that the program ends.",
    "Find a cycle of calls on which no thread descends, or say that there is none.",
    "Give each function a measure that falls in every recursive call.",
    "This program has a bug. Find a call that never ends."};

/// Each line with calls gets their names, as a comment.
std::string with_call_names(const Input& input, Budget& budget) {
  const GraphView view = view_at(input, {.rung = Rung::structural}, budget);
  std::map<std::size_t, std::vector<std::string>> names;
  for (Index c = 0; c < view.places.size(); ++c)
    names[input.source.position(view.places[c].begin).line].push_back(view.problem.calls[c].name);
  std::string text;
  std::size_t line = 1;
  for (const char c : input.source.text()) {
    if (c == '\n' && names.contains(line++)) text += "  # " + join(names.at(line - 1), ", ");
    text += c;
  }
  return text;
}

bool is_marked_right(const Input& input, Kind kind, const std::string& key, Budget& budget) {
  const Marking marking = mark({input, kind}, Source(key), budget);
  if (marking.limit) throw LimitReached(*marking.limit);
  return marking.grade == Grade::right;
}

}  // namespace

std::string Exercise::text() const {
  return fmt::format("{}\n# {}\n{}", to_text(TaskLine{kind}), questions.at(static_cast<std::size_t>(kind)), body);
}

// Each kind and level has a stream of its own, or the sheets of one seed would share their programs.
ExerciseMaker::ExerciseMaker(const Series& series)
    : series_(series),
      random_(16 * series.seed + 4 * static_cast<std::uint64_t>(series.kind) + series.level),
      turn_(random_.below(1000)) {}

Exercise ExerciseMaker::next(Budget& budget) {
  Exercise exercise{series_.kind, fmt::format("{:02}", shapes_.size() + 1), {}, {}};
  const bool is_closure = series_.kind == Kind::closure;
  bool wants_failure = !random_.chance(share_without_failing_cycle);
  Index repeats = 0;
  for (Index drafts = 0; drafts < most_drafts; ++drafts) {
    budget.check();
    if (drafts % drafts_per_turn == 0) ++turn_;
    std::optional<Candidate> candidate = is_closure
                                             ? closure_candidate(series_.level, wants_failure, random_, budget)
                                             : program_candidate(series_.kind, series_.level, turn_, random_, budget);
    if (!candidate) continue;
    const std::size_t graphs = hash_up_to_names(candidate->graphs);
    const std::string shape = is_closure ? std::to_string(graphs) : shape_of(candidate->text);
    if (graphs_.contains(graphs) && ++repeats % patience_for_new_graphs == 0) {
      has_few_graphs_left_ = true;
      wants_failure = !wants_failure;
    }
    if (shapes_.contains(shape) || (graphs_.contains(graphs) && !has_few_graphs_left_)) continue;
    const Input input = read_input(Source(candidate->text), exercise.format(), budget);
    if (!is_marked_right(input, series_.kind, candidate->key, budget)) continue;
    graphs_.insert(graphs);
    shapes_.insert(shape);
    exercise.body = is_closure ? candidate->text : with_call_names(input, budget);
    exercise.key = std::move(candidate->key);
    return exercise;
  }
  throw InputError(fmt::format("this level has only {} that differ", counted(shapes_.size(), "exercise")),
                   "ask for fewer, or for a higher level");
}

}  // namespace descent::course
