#pragma once

#include <stdexcept>
#include <string>
#include <string_view>

namespace descent::checker {

/// The certificate does not prove what it claims.
class Refusal : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// The checker could not find out, because cvc5 is missing or gave up.
class Undecided : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// Every condition of every rule goes through here.
void require(bool condition, std::string_view otherwise);

/// Runs a check, and names the step in whatever goes wrong in it.
template <class Check>
auto within(const std::string& step, Check check) {
  try {
    return check();
  } catch (const Refusal& refusal) {
    throw Refusal(step + ": " + refusal.what());
  } catch (const Undecided& doubt) {
    throw Undecided(step + ": " + doubt.what());
  }
}

}  // namespace descent::checker
