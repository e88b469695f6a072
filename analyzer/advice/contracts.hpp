#pragma once

#include <map>
#include "descent/analyzer/driver/analysis.hpp"
#include "descent/model/primitives.hpp"

namespace descent {

/// Whether the calls of a function that keep its own contract go on to keep all others. For a hidden function, only
/// the calls that can reach it count.
struct ContractFinding {
  enum class Status : std::uint8_t { kept, broken, unknown };
  Status status = Status::unknown;
  /// If one is broken: a call that shows it, and the error that it ends with.
  Invocation breaking_call{};
  RunError error{};
  /// The function is hidden, and might break one on other calls than those that reach it.
  bool is_as_called = false;
};

inline constexpr NameTable<ContractFinding::Status, 3> contract_status_names{
    {{ContractFinding::Status::kept, "kept"},
     {ContractFinding::Status::broken, "broken"},
     {ContractFinding::Status::unknown, "unknown"}}};

/// An open finding for each analysed function that can reach a call of one with a contract.
[[nodiscard]] std::map<Index, ContractFinding> contracts_to_check(const Analysis& analysis, const Program& program);

void check_contracts(std::map<Index, ContractFinding>& findings, const Analysis& analysis,
                     const AnalysisOptions& options, Reasoner& origin);

}  // namespace descent
