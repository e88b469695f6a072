#pragma once

#include <map>
#include "descent/model/value.hpp"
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
  std::string description{};
  std::vector<Sort> operands{};
  Sort sort{};
  Span span{};
  /// Those that it is used at, which its operands and result need not show.
  std::vector<Sort> sorts{};
  bool is_quantifier = false;
};

/// All the values of a datatype, if they are few and small. Otherwise none.
[[nodiscard]] std::vector<Value> few_values_of(const Sort& sort, const Program& program);
Index pattern_for(const Value& value, Program& program);
Index expression_for(const Value& value, Span span, Program& program);

class UnspecifiedFunctions {
 public:
  UnspecifiedFunctions(Program& program, UniqueNames& names) : program_(program), names_(names) {}

  Index function_for(const OpenValue& value);

 private:
  Program& program_;
  UniqueNames& names_;
  std::map<std::tuple<std::string, std::vector<Sort>, std::vector<Sort>, Sort>, Index> numbers_;
};

}  // namespace descent
