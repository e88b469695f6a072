#pragma once

#include <map>
#include "descent/src/read/programs/fun_file.hpp"

namespace descent {

/// The functions that a file has without defining them: those of `prelude.fun`, and the measures that hints may use.
/// Each is read when it is first needed.
class Prelude {
 public:
  enum class Access : std::uint8_t { programs, all };

  Prelude(Program& program, FunctionValues& values, Faults& faults, Budget& budget)
      : file{program, values, *this, faults, budget} {}
  Prelude(const Prelude&) = delete;
  Prelude& operator=(const Prelude&) = delete;
  ~Prelude() = default;

  /// `no_index` if there is none.
  Index function(const std::string& name, Access access, Span use);
  /// `no_index` if the name is no measure.
  Index measure(const std::string& name, Index arity, Span use);
  /// Those that programs may use.
  [[nodiscard]] static std::vector<std::string_view> names();

  FunFile file;

 private:
  std::map<std::string, Index> functions_;
};

}  // namespace descent
