#pragma once

#include <map>
#include "descent/src/read/programs/query.hpp"

namespace descent {

/// Gives each function a name of its own, since scopes may use one again.
class UniqueNames {
 public:
  std::string take(const std::string& name) {
    const Index uses = ++uses_[name];
    return uses == 1 ? name : take(name + " (" + std::to_string(uses) + ")");
  }

 private:
  std::map<std::string, Index> uses_;
};

/// A value that SMT-LIB leaves open, as a function of some operands.
struct OpenValue {
  /// Equal keys stand for the same function, at equal sorts.
  std::string key;
  std::string name;
  /// As in `tail of another constructor`. It is empty if the value is fixed by a theory, so that no run may choose one.
  std::string description;
  std::vector<Sort> operands{};
  Sort sort{};
  Span span{};
};

class UnspecifiedFunctions {
 public:
  UnspecifiedFunctions(Program& program, UniqueNames& names) : program_(program), names_(names) {}

  /// Its sorts must be resolved.
  Index function_for(const OpenValue& value);

 private:
  Program& program_;
  UniqueNames& names_;
  std::map<std::string, Index> numbers_;
};

}  // namespace descent
