#pragma once

#include <optional>
#include <string>
#include <vector>

#include "descent/model/integer.hpp"
#include "descent/model/sorts.hpp"
#include "descent/solver/graph/digraph.hpp"

namespace descent {

/// A stretch of the source, in bytes of its UTF-8 text.
struct Span {
  Index begin = 0;
  Index end = 0;

  /// The prelude's code has no text in the file. It has an empty span, where the file first needs it.
  [[nodiscard]] bool is_empty() const { return begin == end; }
};

struct Constructor {
  enum class Kind : std::uint8_t {
    named,
    tuple,
    /// A call of a rewrite system that no rule matches. No pattern can take it apart.
    stuck,
    /// One of the few shapes that a value with functions in it may have, with the data that is in that shape.
    shape,
    /// A lambda of the program, with the values of the variables that it sees. Only a dispatcher takes it apart.
    closure,
    /// A function that comes from outside. Its name is its text.
    argument
  };

  std::string name;
  Index arity = 0;
  Kind kind = Kind::named;
  /// The first constructor of its `data` type, if it has one.
  Index family = no_index;
  /// In SMT-LIB, and for a closure or a shape, the names of its fields.
  std::vector<std::string> selectors{};
  Span span{};
  /// Of a closure's lambda, or of a shape.
  std::string text{};

  [[nodiscard]] bool is_function() const { return kind >= Kind::closure; }
  /// Whether the translation of function values has made it.
  [[nodiscard]] bool is_made() const { return kind == Kind::shape || kind == Kind::closure; }
  [[nodiscard]] const std::string& shown_name() const { return text.empty() ? name : text; }
};

// Every program begins with these constructors.
inline constexpr Index false_constructor = 0;
inline constexpr Index true_constructor = 1;
inline constexpr Index nil_constructor = 2;
inline constexpr Index cons_constructor = 3;
inline constexpr Index builtin_constructors = 4;

struct Pattern {
  enum class Kind : std::uint8_t {
    wildcard,
    /// Stores the value in slot `index`, if it matches the one part that there may be.
    bind,
    /// Matches the value in slot `index`: a variable's second occurrence in a rule.
    same,
    /// Matches literal `index`.
    integer,
    constructor
  };

  Kind kind = Kind::wildcard;
  Index index = 0;
  std::vector<Index> parts{};
  /// Of a variable in a `.fun` file, for messages.
  std::string name{};
};

enum class Primitive : std::uint8_t {
  add,
  subtract,
  multiply,
  divide,
  modulo,
  negate,
  minimum,
  maximum,
  absolute,
  // The measures of `size_of` and `length_of`, which hints may use.
  size,
  length,
  equal,
  unequal,
  less,
  at_most,
  greater,
  at_least,
  is_integer,
  head,
  tail,
  error
};

/// The `index` of an expression that applies `error`. Its operand, if it has one, is a message.
enum class Failure : std::uint8_t { called, wrong_kind, requirement, no_function, other_theory, no_match };

struct Arm {
  Index pattern = 0;
  Index guard = no_index;
  Index body = 0;
};

struct Expression {
  /// `index` is the literal, the slot, the constructor or the function. `let` is a match with one arm,
  /// and `and`, `or` and `not` are conditionals.
  enum class Kind : std::uint8_t { integer, variable, construct, call, primitive, conditional, match };

  Kind kind = Kind::integer;
  Index index = 0;
  std::vector<Index> operands{};
  Span span{};
  Primitive primitive = Primitive::error;
  /// For a call inside a function: its place in `Program::sites`.
  Index site = no_index;
  std::vector<Arm> arms{};
};

/// A rule of a rewrite system. A function of a `.fun` file has one, with a variable for each pattern.
struct Clause {
  std::vector<Index> patterns;
  Index body = 0;
  Span span{};
  /// A rule of cost 0, in a relative system.
  bool is_free = false;
};

struct Parameter {
  std::string name;
  bool is_nat = false;
  std::optional<Sort> sort{};
  /// With its kind. Empty if it is not written as a parameter.
  Span span{};
};

/// How a call of a derived function looks in the source.
struct Spelling {
  /// One of the function's parameters, or else the text of a function that was passed.
  struct Argument {
    Index parameter = no_index;
    std::string text{};
  };
  /// The definition that it was made from, or that its lambda stands in.
  std::string callee;
  std::vector<Argument> arguments{};
  /// What is called, if that is not the definition.
  std::optional<Argument> head{};
  /// The arguments of a call of its result, of a call of the result of that, and so on.
  std::vector<std::vector<Argument>> further{};
};

struct Function {
  enum class Role : std::uint8_t {
    ordinary,
    /// Only this file calls it.
    hidden,
    /// A hidden copy of a written function, for some functions or sorts as its arguments.
    copy,
    /// The reader has made it, to test a kind.
    kind_test,
    /// The expression of a hint. Nothing calls it.
    hint,
    /// Its result may be any value that depends only on the arguments. Its body is one choice, which runs take and
    /// proofs of termination must not. It has no calls.
    unspecified,
    /// It stands for text whose meaning the reader is not sure of, and which may call anything. Its body is an error,
    /// so no loop leads through it, and a call of it never counts as ending.
    unclear
  };

  std::string name;
  std::vector<Parameter> parameters{};
  std::vector<Clause> clauses{};
  /// How many variables can be in use at once.
  Index slots = 0;
  Span span{};
  Index stuck_constructor = no_index;
  Role role = Role::ordinary;
  /// Kinds other than `nat`, and requirements, are conditionals around the body. If there are any, this is what is
  /// inside.
  Index checked_body = no_index;
  std::optional<Spelling> spelling{};
  std::optional<Sort> result{};
  /// For an unspecified function: whether its body is an integer or a comparison, which stand for any in dependency
  /// pairs.
  bool is_scalar = false;
  /// For one that has a choice worth naming: that, in words.
  std::string choice{};
  /// For an unclear function: why.
  std::string doubt{};
  /// In a `.fun` file, where the bracket after its parameters has closed.
  Index head_end = 0;
  /// It is used without brackets.
  bool is_constant = false;
  /// It calls its first argument on the others, by a match with an arm for each closure that can come there.
  bool is_dispatcher = false;
  /// Its arguments may hold closures. So it has a meaning only as the program calls it.
  bool takes_closures = false;
  /// A function that ends only if this one does, provided that no closure which this calls can be passed itself. In all
  /// that it reaches, the calls in a lambda count where the lambda is made.
  Index stand_in = no_index;
  bool is_in_stand_in = false;
  /// Certificates know a derived function by its name. Users see this, which is made of the source's words.
  std::string title{};

  [[nodiscard]] const std::string& shown_name() const { return title.empty() ? name : title; }
  /// A call of it in the syntax of `.fun` files, as texts and parameters.
  [[nodiscard]] std::vector<Spelling::Argument> pieces_of_call() const;
  /// Whether it stands in hints for a measure that the analyzer knows by its spelling.
  [[nodiscard]] bool is_named_measure() const {
    return role == Role::unspecified && span.is_empty() && spelling && !spelling->head;
  }
  [[nodiscard]] bool is_in_prelude() const { return role == Role::copy && span.is_empty(); }
  [[nodiscard]] bool is_written() const { return role <= Role::copy; }
  /// Whether a call of it can be written outside any other function.
  [[nodiscard]] bool is_declared() const {
    return !is_in_prelude() && (!spelling || (role <= Role::hidden && title.empty()));
  }
  [[nodiscard]] bool is_unclear() const { return role == Role::unclear; }
  [[nodiscard]] bool is_private() const { return role == Role::hidden || role == Role::copy; }
  [[nodiscard]] bool has_contract() const {
    return checked_body != no_index ||
           std::any_of(parameters.begin(), parameters.end(), [](const Parameter& p) { return p.is_nat; });
  }

  [[nodiscard]] Index arity() const { return count_of(parameters); }
};

/// What the author says, and descent may use once it has proved it.
struct Hint {
  enum class Kind : std::uint8_t { ensures, decreases, shrinks, lemma, invariant };

  Kind kind = Kind::ensures;
  /// `no_index` for a lemma.
  Index owner = no_index;
  /// Functions with the owner's parameters, and for `ensures` and `shrinks` one more. There is one for each measure of
  /// `decreases`. Those of a lemma come after its claim.
  std::vector<Index> parts{};
  Span span{};
};

struct CallSite {
  Index caller = 0;
  Index callee = 0;
  Index clause = 0;
  Index expression = 0;
};

enum class Semantics : std::uint8_t {
  /// The first matching arm is taken, and it is an error if there is none.
  functional,
  /// Innermost rewriting: any matching rule may fire, and a call that matches none is a value.
  rewriting
};

struct Program {
  Semantics semantics = Semantics::functional;
  std::vector<Constructor> constructors{{"false", 0}, {"true", 0}, {"[]", 0}, {"::", 2}};
  std::vector<Function> functions;
  std::vector<Expression> expressions;
  std::vector<Pattern> patterns;
  std::vector<Integer> literals;
  std::vector<CallSite> sites;
  std::vector<Hint> hints;
  /// Whether it was SMT-LIB, in which its values are then written.
  bool is_smtlib = false;
  /// Whether some constructor is a function or a shape.
  bool has_functions_as_values = false;
  std::vector<std::vector<Variant>> datatypes;
  /// In a rewrite system: a constant that no rule mentions. It stands for a free variable.
  Index spare_constant = no_index;

  [[nodiscard]] bool is_rewrite_system() const { return semantics == Semantics::rewriting; }
  [[nodiscard]] Span span_of_site(Index site) const { return expressions[sites[site].expression].span; }
  /// A copy of an SMT-LIB definition for some functions serves callers of many sorts. So nothing says which calls of it
  /// there are, but the runs of its callers.
  [[nodiscard]] bool lacks_sorts(Index function) const;
  [[nodiscard]] std::optional<Index> find_function(std::string_view name) const;
  /// One edge per call site.
  [[nodiscard]] std::vector<Edge> call_edges() const;

  Index add(Expression expression);
  Index add(Pattern pattern);
  Index add(Constructor constructor);
  Index add(Integer literal);
  /// Lists the call sites, function by function in order of position. Readers call it last.
  void number_sites();
};

/// For each function, whether two of its rules can match the same call. Repeated variables are taken
/// as distinct, so a yes may be too cautious.
[[nodiscard]] std::vector<bool> find_overlaps(const Program& program);

}  // namespace descent
