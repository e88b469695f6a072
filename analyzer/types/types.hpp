#pragma once

#include <deque>
#include <map>
#include <mutex>

#include "descent/analyzer/calls/call_graph.hpp"
#include "descent/analyzer/types/type.hpp"

namespace descent {

/// Infers the type of each function when it is first asked for, from its own component and the types of its callees. No
/// caller has a say. Threads may share it.
class Types {
 public:
  explicit Types(const CallGraph& calls);

  [[nodiscard]] const FunctionType& of(Index function);

 private:
  class Inference;

  const CallGraph& calls_;
  std::mutex mutex_;
  /// The constructors of each `data` type, by its first.
  std::map<Index, std::vector<Index>> families_;
  std::deque<TypeNode> nodes_;
  std::vector<FunctionType> functions_;
};

}  // namespace descent
