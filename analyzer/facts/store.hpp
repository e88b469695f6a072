#pragma once

#include <condition_variable>
#include <mutex>

#include "descent/analyzer/logic/interfaces.hpp"

namespace descent {

/// Proves the facts on a topic once, when they are first asked for, and keeps them for all who ask later.
class Store final : public Interfaces {
 public:
  /// The effort multiplies the work that each may take.
  explicit Store(const Program& program, Index effort = 1) : Interfaces(program), effort_(effort) {}

  [[nodiscard]] const Entry& facts_on(Index component, const Topic& topic, const Budget& budget) override;
  /// All that has been proved. No thread may be at work.
  [[nodiscard]] std::vector<const Entry*> entries() const;
  /// Takes in facts that an earlier analysis has proved, with the table of their terms. No thread may be at work.
  void add(Facts facts, const Terms& terms);

 private:
  using Key = std::pair<Index, Topic>;
  struct Proved : Entry {
    using Entry::Entry;
    /// The components of the lemmas that it would have used.
    std::vector<Index> missed_lemmas;
  };

  std::shared_ptr<const Proved> entry_for(const Key& key, const Budget& budget);
  std::shared_ptr<const Proved> prove(const Key& key, const Budget& budget);
  void prove_callees(const Key& key, const Budget& budget);

  Index effort_;
  std::mutex mutex_;
  std::condition_variable has_changed_;
  /// Null while some thread is at work on it.
  std::map<Key, std::shared_ptr<const Proved>> entries_;
};

}  // namespace descent
