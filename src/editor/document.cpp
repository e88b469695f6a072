#include "descent/src/editor/document.hpp"

#include <system_error>

#include "descent/src/editor/findings_json.hpp"

namespace descent {

void Document::replace(std::string_view text, std::string version) {
  child_.reset();
  findings_.reset();
  unread_.clear();
  version_ = std::move(version);
  text_.clear();
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (text.substr(i, 2) != "\r\n") text_ += text[i] == '\r' ? '\n' : text[i];
  }
}

void Document::analyse() {
  if (child_ || findings_) return;
  std::vector<std::string> arguments{
      "findings", "-", "--from", std::string(name_in(format_names, format_)), "--previous", Child::extra_path};
  arguments.insert(arguments.end(), flags_.begin(), flags_.end());
  // A reader drops a byte order mark, but the editor counts it as a column. In XML, nothing else may stand there.
  constexpr std::string_view mark = "\uFEFF";
  const bool has_mark = text_.starts_with(mark) && format_ != Format::xml;
  try {
    child_.emplace("/proc/self/exe", arguments, has_mark ? " " + text_.substr(mark.size()) : text_, previous_);
  } catch (const std::system_error& failure) {
    findings_ = findings_of(InputError(fmt::format("cannot start the analysis: {}", failure.what())));
  }
}

bool Document::listen() {
  if (!child_) return false;
  if (!child_->read(unread_)) {
    const std::string errors(trim(child_->errors()));
    child_.reset();
    findings_ = findings_of(InputError(errors.empty() ? "the analysis has failed" : errors));
    return true;
  }
  const std::size_t end = unread_.rfind('\n');
  if (end == std::string::npos) return false;
  std::string line = unread_.substr(0, end);
  line.erase(0, line.rfind('\n') + 1);
  unread_.erase(0, end + 1);
  findings_ = read_findings(Parsed(line));
  if (!findings_->is_final) return true;
  child_.reset();
  if (!findings_->units.empty()) previous_ = std::move(line);
  return true;
}

}  // namespace descent
