#include "descent/analyzer/loops/loop.hpp"

namespace descent {
namespace {

constexpr std::int64_t largest_printed_size = 2000;

bool is_printable(const Value& value, std::int64_t& room) {
  return --room >= 0 && std::all_of(value.fields().begin(), value.fields().end(),
                                    [&](const Value& field) { return is_printable(field, room); });
}

}  // namespace

bool is_printable(const Invocation& call) {
  std::int64_t room = largest_printed_size;
  return std::all_of(call.arguments.begin(), call.arguments.end(),
                     [&](const Value& value) { return is_printable(value, room); });
}

}  // namespace descent
