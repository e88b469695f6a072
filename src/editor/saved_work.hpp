#pragma once

#include <map>

#include "descent/analyzer/driver/analysis.hpp"
#include "descent/analyzer/facts/store.hpp"

namespace descent {

/// Carries the store's facts, and the searches that have failed, from the analysis of one text to that of the next,
/// which is another process. They name functions by keys, so each comes back just if all the functions that it speaks
/// of are unchanged.
class SavedWork {
 public:
  /// By function: keys for all that the searches on it can see, such as hints, lemmas and data types.
  SavedWork(Store& store, const std::vector<std::uint64_t>& surroundings);

  /// One line for each entry. No thread may be at work.
  [[nodiscard]] std::vector<std::string> save(const Analysis& analysis) const;
  /// The lines come from a client. One that does not fit this program in every part is left out.
  void restore(const std::vector<std::string>& lines, Reuse& reuse);

 private:
  class Writer;
  class Reader;

  /// Names, and the way back. A name that stands for two things leads to neither.
  struct Directory {
    std::vector<std::string> names;
    std::map<std::string, Index> numbers;

    void add(std::string name);
  };

  Store& store_;
  Directory functions_;
  Directory constructors_;
};

}  // namespace descent
