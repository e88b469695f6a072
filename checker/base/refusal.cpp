#include "descent/checker/base/refusal.hpp"

namespace descent::checker {

void require(bool condition, std::string_view otherwise) {
  if (!condition) throw Refusal(std::string(otherwise));
}

}  // namespace descent::checker
