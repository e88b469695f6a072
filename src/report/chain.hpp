#pragma once

#include "descent/model/interpreter.hpp"
#include "descent/src/report/check_program.hpp"
#include "descent/src/report/json.hpp"

namespace descent {

/// The first calls of a run, and the measure of the proof at each.
class Chain : public RunObserver {
 public:
  static constexpr std::size_t most_calls = 200;

  /// It stops the run when it has enough.
  bool enter(Index site, const Invocation& call) override;
  void leave(const Value& /*result*/) override { --depth_; }

  void add_measures(const ProgramReport& report, const Terms& terms);
  void write(Text& text, const Program& program) const;
  void write(Json& json, const Program& program) const;

 private:
  struct Link {
    Invocation call;
    Index depth;
    /// Each in words, and its value.
    std::vector<std::pair<std::string, std::string>> measures{};
  };

  std::vector<Link> links_;
  Index depth_ = 0;
  bool is_cut_ = false;
};

}  // namespace descent
