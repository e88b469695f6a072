#include "descent/src/read/programs/fun.hpp"

#include "descent/src/read/lower/lower.hpp"
#include "descent/src/read/programs/fun_hints.hpp"
#include "descent/src/read/programs/fun_recovery.hpp"
#include "descent/src/read/programs/prelude.hpp"

namespace descent {
namespace {

/// A file as it is read, before its function values are translated.
struct Reading {
  Reading(const Source& source, Budget& budget) : prelude(program, values, faults, budget) {
    ProgramBuilder builder(source, prelude.file);
    declare_all(source, builder, prelude.file);
    builder.finish();
    const bool is_empty = program.functions.empty() || program.functions.front().role > Function::Role::hidden;
    if (faults.is_full() || (is_empty && !faults.is_empty())) throw faults.all();
    if (is_empty) throw source.error({}, "the file has no functions", "define one, as in 'def f(x) = x'");
  }

  void require_no_errors() const {
    if (!faults.is_empty()) throw faults.all();
  }

  Query add_call(const Source& call, Budget& budget) {
    ProgramBuilder builder(call, prelude.file);
    FunBatches batches = fun_batches(call, call.span_of(call.text()), budget);
    try {
      const Query query = builder.query(batches.next()->query()->expression());
      builder.finish();
      require_no_errors();
      return query;
    } catch (const SyntaxError& error) {
      throw describe_fun_error(error, call, 0, budget);
    }
  }

  Program program;
  FunctionValues values;
  Faults faults;
  Prelude prelude;
};

}  // namespace

Program read_fun(const Source& source, Budget& budget) {
  Reading reading(source, budget);
  reading.require_no_errors();
  return lower(std::move(reading.program), reading.values, Texts(source), budget);
}

Program read_whole_definitions(const Source& source, std::optional<InputError>& errors, Budget& budget) {
  Reading reading(source, budget);
  if (!reading.faults.is_empty()) errors = reading.faults.all();
  return lower(std::move(reading.program), reading.values, Texts(source), budget);
}

Query read_fun_query(const Source& file, const Source& call, Program& program, Budget& budget) {
  Reading reading(file, budget);
  reading.require_no_errors();
  const Texts texts(file, &call);
  const std::size_t first = reading.program.expressions.size();
  const Index function =
      add_as_function(Texts::reading_call([&] { return reading.add_call(call, budget); }), reading.program);
  texts.move_into_call(reading.program, first);
  program = lower(std::move(reading.program), reading.values, texts, budget);
  return as_query(program.functions[function]);
}

}  // namespace descent
