#include "descent/src/read/programs/faults.hpp"

#include "descent/src/read/text/limits.hpp"

namespace descent {

// A definition may repeat one mistake many times.
void Faults::add(InputError error, Index owner) {
  broken.insert(owner);
  if (!is_full() && (owner == no_index || messages_.emplace(owner, error.what()).second))
    errors_.push_back(std::move(error));
}

void Faults::add_unknown(const std::string& name, Index owner, const std::function<InputError()>& error) {
  broken.insert(owner);
  if (!may_define(name)) add(error(), owner);
}

bool Faults::is_full() const { return errors_.size() >= limits::errors; }

InputError Faults::all() const {
  std::vector<InputError> sorted = errors_;
  std::ranges::stable_sort(sorted, {}, [](const InputError& error) {
    const Position at = error.excerpt ? error.excerpt->position : Position();
    return std::pair(at.line, at.column);
  });
  if (is_full()) sorted.emplace_back("too many errors: the rest of the file was not looked at");
  InputError first = sorted.front();
  first.others.assign(sorted.begin() + 1, sorted.end());
  return first;
}

}  // namespace descent
