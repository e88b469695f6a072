#include "descent/src/cli/batch.hpp"

#include <condition_variable>
#include <mutex>

#include "descent/analyzer/driver/threads.hpp"
#include "descent/src/cli/backstop.hpp"
#include "descent/src/cli/guard.hpp"
#include "descent/src/read/text/file.hpp"

namespace descent {
namespace {

/// How far threads may run ahead of a slow problem. It bounds the output that waits in memory.
constexpr std::size_t most_jobs_ahead = 256;

class Batch {
 public:
  Batch(const Options& options, const std::vector<std::string>& files, const std::function<Output(Task&)>& handle,
        const BatchEnding& ending)
      : options_(options), files_(files), handle_(handle), ending_(ending) {
    if (const std::optional<backstop::Place> place = backstop::restarted_at()) {
      files_done_ = next_file_ = place->next_file;
      status_ = place->status;
      held_ = place->held;
    }
  }

  Status run() {
    console::show_progress(0, files_.size());
    if (const unsigned jobs = options_.jobs.value_or(1); jobs > 1) {
      run_on_deep_stacks(jobs, [this] { work(); });
    } else {
      work();
    }
    // A thread that has overrun never comes back, so none has.
    ending_.wind_up();
    return finish();
  }

 private:
  /// A file, a block of lines, or a failure that is already known.
  struct Job {
    std::size_t number = 0;
    std::size_t file = 0;
    Format format = Format::fun;
    std::optional<Source> lines{};
    std::optional<Output> failure{};
  };

  void work() {
    {
      const std::lock_guard printing(output_mutex_);
      if (has_lost_thread_) return;
      ++working_;
    }
    while (std::optional<Job> job = take()) deliver(*job, job->failure ? *job->failure : perform(*job));
    const std::lock_guard printing(output_mutex_);
    leave();
  }

  /// Once a thread is lost, the others take no new file. When the last has left, all before `next_file_` is printed.
  void leave() {
    if (--working_ > 0 || !has_lost_thread_) return;
    ending_.wind_up();
    if (console::cancelled() || next_file_ == files_.size()) backstop::end_process(finish());
    backstop::restart({next_file_, status_, held_});
  }

  Status finish() { return ending_.assemble ? combine(status_, console::print(ending_.assemble(held_))) : status_; }

  void give_up(const Job& job, Output fallback) {
    has_lost_thread_ = true;
    deliver(job, std::move(fallback));
    const std::lock_guard printing(output_mutex_);
    leave();
  }

  std::optional<Job> take() {
    const std::lock_guard reading(input_mutex_);
    {
      std::unique_lock printing(output_mutex_);
      printed_.wait(printing, [&] { return taken_ < delivered_ + most_jobs_ahead; });
    }
    while (!console::cancelled() && next_file_ < files_.size() && (!has_lost_thread_ || stream_)) {
      Job job{taken_, next_file_};
      Subject subject{files_[next_file_]};
      bool has_work = false;
      const Output failure = guarded(subject, options_, [&] {
        has_work = prepare(job);
        return Output{};
      });
      if (failure.status != Status::yes) job.failure = failure;
      if (job.failure || !job.lines) {
        stream_.reset();
        ++next_file_;
      }
      if (!has_work && !job.failure) continue;
      ++taken_;
      return job;
    }
    return std::nullopt;
  }

  /// Returns false at the end of a `.jsonl` file.
  bool prepare(Job& job) {
    job.format = format_of(files_[job.file], options_.from);
    if (job.format != Format::jsonl) return true;
    if (!stream_) {
      stream_.emplace(files_[job.file]);
      stream_has_text_ = false;
    }
    Budget budget = make_budget(options_);
    job.lines = stream_->read_lines(budget);

    stream_has_text_ = stream_has_text_ || (job.lines && !trim(job.lines->text()).empty());
    if (!job.lines && !stream_has_text_) throw InputError("the file has no problems: it is empty");
    return job.lines.has_value();
  }

  Output perform(const Job& job) {
    Task task{{job.number, 0}, {files_[job.file]}, job.format};
    const auto handle = [&] { return guarded(task.subject, options_, [&] { return handle_(task); }); };
    if (!job.lines) {
      const backstop::Watch watch(
          limits_of(options_), [&](Limit limit) { return exhaustion({files_[job.file]}, options_, limit); },
          [&](Output fallback) { give_up(job, std::move(fallback)); });
      return handle();
    }
    Output output;
    task.block = &*job.lines;
    for (std::string_view rest = job.lines->text(); !rest.empty() && !console::cancelled(); ++task.order.second) {
      const std::string_view line = rest.substr(0, rest.find('\n'));
      rest.remove_prefix(std::min(rest.size(), line.size() + 1));
      if (trim(line).empty()) continue;
      task.line = job.lines->span_of(line);
      task.subject.name = "line " + std::to_string(job.lines->first_line() + task.order.second);
      output.append(handle());
    }
    output.err += warnings_text(files_[job.file], *job.lines);
    return output;
  }

  void deliver(const Job& job, Output output) {
    const std::lock_guard printing(output_mutex_);
    waiting_[job.number % most_jobs_ahead] = std::move(output);
    while (std::optional<Output> next = std::exchange(waiting_[delivered_ % most_jobs_ahead], std::nullopt)) {
      if (ending_.assemble) held_ += std::exchange(next->out, {});
      status_ = combine(status_, console::print(*next));
      ++delivered_;
    }
    files_done_ = std::max(files_done_ + (job.lines ? 0 : 1), job.file);
    console::show_progress(files_done_, files_.size());
    printed_.notify_all();
  }

  const Options& options_;
  const std::vector<std::string>& files_;
  const std::function<Output(Task&)>& handle_;
  const BatchEnding& ending_;

  std::mutex input_mutex_;
  std::size_t next_file_ = 0;
  std::optional<InputFile> stream_;
  bool stream_has_text_ = false;
  std::size_t taken_ = 0;

  std::mutex output_mutex_;
  std::condition_variable printed_;
  /// A ring, not a map: a small block that one thread frees for another stays with it, and they then share cache lines.
  std::vector<std::optional<Output>> waiting_{most_jobs_ahead};
  std::string held_;
  std::size_t delivered_ = 0;
  std::size_t files_done_ = 0;
  unsigned working_ = 0;
  std::atomic<bool> has_lost_thread_{false};
  Status status_ = Status::yes;
};

}  // namespace

Status run_batch(const Options& options, const std::vector<std::string>& files,
                 const std::function<Output(Task&)>& handle, const BatchEnding& ending) {
  return Batch(options, files, handle, ending).run();
}

}  // namespace descent
