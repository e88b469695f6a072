#pragma once

#include <sys/types.h>
#include <string>
#include "descent/solver/budget.hpp"

namespace descent::checker {

/// Has cvc5 decide queries. It is a process of its own, so it can be stopped, and decides just what `script` shows.
/// It is started by the first query.
class Cvc5 {
 public:
  Cvc5(Budget& budget, bool keeps_script) : budget_(budget), keeps_script_(keeps_script) {}
  Cvc5(const Cvc5&) = delete;
  Cvc5& operator=(const Cvc5&) = delete;
  ~Cvc5() { stop(); }

  /// Throws `Undecided` unless the answer is `sat` or `unsat`.
  [[nodiscard]] bool is_unsatisfiable(const std::string& commands);
  /// All queries that were unsatisfiable, as one SMT-LIB script.
  [[nodiscard]] std::string script() const;

 private:
  void start();
  void stop();
  std::string exchange(std::string_view request);

  Budget& budget_;
  bool keeps_script_;
  std::string script_;
  std::size_t bytes_sent_ = 0;
  pid_t process_ = -1;
  int socket_ = -1;
};

}  // namespace descent::checker
