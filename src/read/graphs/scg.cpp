#include "descent/src/read/graphs/scg.hpp"

#include <ScgLexer.h>
#include <ScgParser.h>
#include <fmt/core.h>

#include "descent/src/read/text/antlr.hpp"

namespace descent {
namespace {

using Tree = descent_grammar::ScgParser;
using Names = std::unordered_map<std::string, Index>;

/// Functions may be declared after the calls that use them, so calls are kept as spans until the end.
class Builder {
 public:
  Builder(const Source& source, Budget& budget) : source_(source), budget_(budget) {}

  void declare(Tree::FunctionContext* tree) {
    const std::vector<Tree::NameContext*> names = tree->name();
    source_.require_at_most(names.size() - 1, limits::arity, "parameters", span_of(names.front()));
    Signature signature{define(functions_, span_of(names.front()), "function"), {}};
    Names& parameters = parameters_.emplace_back();
    for (std::size_t i = 1; i < names.size(); ++i)
      signature.parameters.push_back(define(parameters, span_of(names[i]), "parameter"));
    file_.problem.functions.push_back(std::move(signature));
  }

  void note(Tree::CallContext* tree) {
    Call call{define(call_names_, span_of(tree->label), "call"), span_of(tree->caller), span_of(tree->callee), {}};
    const auto node = [](const Tree::NodeContext* side) {
      return Node{span_of(side->start), side->start != side->stop};
    };
    for (const Tree::RelationContext* relation : tree->relation()) {
      call.relations.push_back({node(relation->left), node(relation->right), relation->op->getType()});
    }
    calls_.push_back(std::move(call));
    file_.calls.push_back(span_of(tree));
  }

  GraphFile finish() {
    if (file_.problem.functions.empty() && calls_.empty()) {
      throw source_.error({}, "the file has no functions", "declare one, as in 'function f(x, y)'");
    }
    for (const Call& call : calls_) {
      const Index from = find_function(call.caller);
      const Index to = find_function(call.callee);
      const std::size_t nodes = parameters_[from].size() + parameters_[to].size();
      budget_.afford(nodes * nodes / 4 + 64 * call.relations.size());
      Constraint& constraint = file_.problem.add_call(call.name, from, to);
      const auto place = [&](const Node& node) {
        return node.is_primed ? constraint.target_node(find_parameter(to, node.name)) : find_parameter(from, node.name);
      };
      for (const auto& [left, right, op] : call.relations) {
        const Index a = place(left);
        const Index b = place(right);
        if (op != Tree::LESS && op != Tree::AT_MOST) constraint.add({a, b, op == Tree::GREATER});
        if (op != Tree::GREATER && op != Tree::AT_LEAST) constraint.add({b, a, op == Tree::LESS});
      }
    }
    return std::move(file_);
  }

 private:
  struct Node {
    Span name;
    bool is_primed;
  };
  struct Relation {
    Node left;
    Node right;
    std::size_t op;
  };
  struct Call {
    std::string name;
    Span caller;
    Span callee;
    std::vector<Relation> relations;
  };

  [[nodiscard]] std::string name_at(Span span) const {
    const std::string_view text = source_.text(span);
    if (!text.starts_with('"')) return std::string(text);
    std::string name;
    for (std::size_t i = 1; i + 1 < text.size(); ++i) {
      const bool is_escape = text[i] == '\\' && std::string_view("\\\"n").find(text[i + 1]) != std::string_view::npos;
      if (is_escape) ++i;
      name += is_escape && text[i] == 'n' ? '\n' : text[i];
    }
    return name;
  }

  std::string define(Names& names, Span span, std::string_view kind) const {
    const auto [entry, is_new] = names.try_emplace(name_at(span), count_of(names));
    if (!is_new) throw source_.error(span, fmt::format("{} '{}' is defined twice", kind, source_.brief(span)));
    return entry->first;
  }

  [[nodiscard]] Index find_function(Span span) const {
    if (const auto found = functions_.find(name_at(span)); found != functions_.end()) return found->second;
    std::vector<std::string> names;
    for (const Signature& function : file_.problem.functions) names.push_back(function.name);
    throw source_.error(span, fmt::format("unknown function '{}'", source_.brief(span)),
                        suggestion(name_at(span), names));
  }

  [[nodiscard]] Index find_parameter(Index function, Span span) const {
    if (const auto found = parameters_[function].find(name_at(span)); found != parameters_[function].end())
      return found->second;
    const Signature& signature = file_.problem.functions[function];
    const std::string near = suggestion(name_at(span), signature.parameters);
    throw source_.error(span, fmt::format("'{}' is not a parameter of '{}'", source_.brief(span), signature.name),
                        near.empty() ? "a primed name is the callee's, and a plain one the caller's" : near);
  }

  const Source& source_;
  Budget& budget_;
  GraphFile file_;
  Names functions_;
  Names call_names_;
  std::vector<Names> parameters_;
  std::vector<Call> calls_;
};

InputError describe_scg_error(const SyntaxError& error, const Source& source) {
  const std::string_view found = source.text(error.found);
  std::string hint = error.expects("PLAIN") ? "" : suggestion(found, {"function", "call"});
  if (found == "/" || found == "-" || found == "%")
    hint = "a comment starts with '#', and a name with other characters goes in double quotes";
  if (found == "'") hint = "a name with a prime of its own goes in double quotes";
  if (found == "=" && source.text(error.previous) == "=") hint = "write '=' for equality";
  if (found == "def") hint = "this looks like a program: name the file '.fun'";
  return describe(error, source, error.expects("PLAIN") ? "a name" : "", hint);
}

}  // namespace

GraphFile read_scg(const Source& source, Budget& budget) {
  Builder builder(source, budget);
  BatchParser<descent_grammar::ScgLexer, Tree> batches(
      source, budget, [](std::size_t previous, std::size_t) { return previous == Tree::CLOSE; });
  try {
    while (Tree* const parser = batches.next()) {
      Tree::ProblemContext* const batch = parser->problem();
      for (Tree::FunctionContext* function : batch->function()) builder.declare(function);
      for (Tree::CallContext* call : batch->call()) builder.note(call);
    }
  } catch (const SyntaxError& error) {
    throw describe_scg_error(error, source);
  }
  return builder.finish();
}

}  // namespace descent
