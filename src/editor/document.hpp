#pragma once

#include <optional>

#include "descent/src/process/child.hpp"
#include "descent/src/read/input.hpp"
#include "descent/src/report/findings.hpp"

namespace descent {

/// A text that is open in an editor, and its analysis, which runs in a child process.
class Document {
 public:
  /// The flags go to each analysis.
  Document(Format format, std::vector<std::string> flags) : format_(format), flags_(std::move(flags)) {}

  /// Cancels the work on the old text.
  void replace(std::string_view text, std::string version);
  /// Starts the analysis, unless it has been started.
  void analyse();
  /// To be polled. It is negative while no analysis runs.
  [[nodiscard]] int descriptor() const { return child_ ? child_->output() : -1; }
  /// Takes in what the analysis has written. Returns whether there are new findings.
  bool listen();

  [[nodiscard]] const std::string& text() const { return text_; }
  /// As JSON.
  [[nodiscard]] const std::string& version() const { return version_; }
  /// They are always about the present text.
  [[nodiscard]] const std::optional<Findings>& findings() const { return findings_; }

 private:
  Format format_;
  std::vector<std::string> flags_;
  std::string text_;
  std::string version_;
  std::optional<Findings> findings_;
  std::optional<Child> child_;
  std::string unread_;
  /// The last findings that have something to use again.
  std::string previous_;
};

}  // namespace descent
