#include "descent/src/read/programs/fun_context.hpp"

#include "descent/src/read/text/limits.hpp"

namespace descent {

void FunContext::count_part(Span span) {
  budget.spend(10);
  budget.make_room(program.expressions, 8);
  source.require_at_most(++parts, limits::parts_per_function, "parts in one function", span);
}

Index FunContext::literal(Span digits, bool is_negative) {
  const std::string_view text = source.text(digits);
  source.require_at_most(text.size(), limits::digits, "digits in a number", digits);
  return program.add(is_negative ? 0 - Integer::parse(text) : Integer::parse(text));
}

std::vector<Index> FunContext::code_points(Span span) {
  std::vector<Index> literals;
  std::string_view rest = source.text(span);
  rest.remove_prefix(first_character(rest).second);
  while (first_character(rest).second < rest.size()) {
    auto [code, length] = first_character(rest);
    if (code == '\\') {
      const std::size_t escape = std::string_view("nrt\\\"'").find(rest[1]);
      if (escape == std::string_view::npos)
        throw source.error(source.span_of(rest.substr(0, 1)), "unknown escape",
                           R"(a string or a character may have \n, \r, \t, \\, \" and \')");
      code = U"\n\r\t\\\"'"[escape];
      length = 2;
    }
    count_part(span);
    literals.push_back(program.add(Integer(code)));
    rest.remove_prefix(length);
  }
  return literals;
}

}  // namespace descent
