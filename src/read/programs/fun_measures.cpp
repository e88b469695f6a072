#include "descent/src/read/programs/fun_measures.hpp"
namespace descent {
std::string text_of_measure(const std::string&, bool, const Program&) { return {}; }
}  // namespace descent
