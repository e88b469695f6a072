#pragma once

#include "descent/model/program.hpp"
#include "descent/src/read/text/source.hpp"

namespace descent {

/// A closed expression that has been added to a program, for `descent run`.
struct Query {
  Index expression = 0;
  Index slots = 0;
};

/// A file, and perhaps a call of it. Positions in the call lie past the end of the file, so a span tells which it is
/// in.
class Texts {
 public:
  explicit Texts(const Source& file, const Source* call = nullptr)
      : file_(file), call_(call), offset_(count_of(file.text()) + 1) {}

  static constexpr const char* call_label = "<call>";

  /// For the expressions from some number on, which have been read from the call.
  void move_into_call(Program& program, std::size_t first) const {
    for (std::size_t e = first; e < program.expressions.size(); ++e) {
      program.expressions[e].span = of_call(program.expressions[e].span);
    }
  }
  [[nodiscard]] Span of_call(Span span) const { return {span.begin + offset_, span.end + offset_}; }

  /// Errors that the reading throws are marked as being in the call.
  template <class Read>
  static auto reading_call(Read read) {
    try {
      return read();
    } catch (InputError& error) {
      error.file = call_label;
      throw;
    }
  }

  [[nodiscard]] std::string brief(Span span) const {
    return span.begin < offset_ ? file_.brief(span) : call_->brief(in_call(span));
  }

  [[nodiscard]] InputError error(Span span, const std::string& message, const std::string& hint = {}) const {
    InputError found =
        span.begin < offset_ ? file_.error(span, message, hint) : call_->error(in_call(span), message, hint);
    if (span.begin >= offset_) found.file = call_label;
    return found;
  }

  void warn(Span span, const std::string& message) const {
    if (span.begin < offset_) file_.warn(span, message);
  }

  void require_at_most(std::size_t count, std::size_t limit, std::string_view what, Span span) const {
    if (span.begin < offset_) return file_.require_at_most(count, limit, what, span);
    reading_call([&] { call_->require_at_most(count, limit, what, in_call(span)); });
  }

 private:
  [[nodiscard]] Span in_call(Span span) const { return {span.begin - offset_, span.end - offset_}; }

  const Source& file_;
  const Source* call_;
  Index offset_;
};

/// Makes the query a function without parameters, so that passes over the program take it along.
inline Index add_as_function(Query query, Program& program) {
  program.functions.push_back({.name = Texts::call_label,
                               .clauses = {{{}, query.expression}},
                               .slots = query.slots,
                               .role = Function::Role::copy});
  return count_of(program.functions) - 1;
}

[[nodiscard]] inline Query as_query(const Function& function) {
  return {function.clauses.front().body, function.slots};
}

}  // namespace descent
