#pragma once

#include <set>

#include "descent/solver/random.hpp"
#include "descent/src/course/task.hpp"
#include "descent/src/read/input.hpp"

namespace descent::course {

struct Series {
  Kind kind = Kind::graphs;
  /// From 1 to 3.
  Index level = 1;
  std::uint64_t seed = 1;
};

struct Exercise {
  Kind kind = Kind::graphs;
  /// Its number, in two digits.
  std::string name;
  /// The program or the graph problem.
  std::string body;
  /// An answer that `mark` has found right.
  std::string key;

  [[nodiscard]] Format format() const { return kind == Kind::closure ? Format::scg : Format::fun; }
  /// The file: what is asked, and then the body.
  [[nodiscard]] std::string text() const;
  [[nodiscard]] Input read(Budget& budget) const { return read_input(Source(text()), format(), budget); }
};

/// Makes the exercises of a series one after another, so a longer series begins with a shorter one. No two have the
/// same graphs up to names and order, until the level has few such left. No two ever differ only in names and numbers.
class ExerciseMaker {
 public:
  explicit ExerciseMaker(const Series& series);

  /// Throws if the level has no more.
  [[nodiscard]] Exercise next(Budget& budget);

 private:
  Series series_;
  Random random_;
  std::size_t turn_;
  std::set<std::size_t> graphs_;
  std::set<std::string> shapes_;
  bool has_few_graphs_left_ = false;
};

}  // namespace descent::course
