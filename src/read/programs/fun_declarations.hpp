#pragma once

#include "descent/src/read/programs/fun_context.hpp"
#include "descent/src/read/programs/fun_kinds.hpp"
#include "descent/src/read/programs/query.hpp"

namespace descent {

/// Turns the declarations of one text into the program model. Errors go to the file's faults.
class ProgramBuilder {
 public:
  using Tree = descent_grammar::FunParser;

  ProgramBuilder(const Source& source, const FunFile& file, bool is_in_prelude = false);

  void declare(Tree::DeclarationContext* declaration);
  /// For a definition that has a syntax error.
  void declare_broken(Span name, Span whole);
  Query query(Tree::ExpressionContext* tree);
  void finish();

 private:
  /// The parameters of the definition in hand that are patterns, and the slots of their arguments.
  struct Unpacking {
    std::vector<Tree::PatternContext*> patterns;
    std::vector<Index> slots;
  };

  void reserve_for_rest(std::size_t bytes_read);
  void declare_type(Tree::DataTypeContext* tree);
  KindText kind(Tree::KindContext* tree);
  /// A function without a body yet. Its parameters are in scope.
  Function head(Tree::DefinitionContext* tree, Unpacking& unpacking);
  /// With the variables of the parameters in scope.
  Index inside(const Unpacking& unpacking, const std::function<Index()>& build);
  Index expression_inside(const Unpacking& unpacking, Tree::ExpressionContext* tree);
  /// Gives it its body, inside the tests of its contract, and ends its scope.
  void complete(Function& function, Tree::DefinitionContext* tree, const Unpacking& unpacking);
  FunctionValue local_function(Tree::DefinitionContext* tree);
  void add_parts(Hint& hint, std::vector<Function>& parts, Tree::ClauseContext* clause, const Function& owner,
                 const Unpacking& unpacking);
  void add_hints(std::vector<Hint>& hints, std::vector<Function>& parts, Tree::DefinitionContext* tree, Index id,
                 const Function& owner, const Unpacking& unpacking);
  void define(Tree::FunctionContext* tree);
  void state(Tree::LemmaContext* tree);
  void set_broken_aside();

  const Source& source_;
  Program& program_;
  Faults& faults_;
  FunNames names_;
  FunKinds kinds_;
  FunContext context_;
  std::vector<Function> hint_functions_;
  /// For each of those.
  std::vector<Index> hint_owners_;
  /// Lemmas count down from the end of the numbers.
  Index last_lemma_ = no_index;
  bool is_in_prelude_;
  bool has_reserved_ = false;
};

}  // namespace descent
