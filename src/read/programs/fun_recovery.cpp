// Layout means nothing in a file that is right. Where one is wrong, it is the best guide to where the next declaration
// begins. Any error here refuses the file, so a poor guess costs only a needless message.
#include "descent/src/read/programs/fun_recovery.hpp"

#include "descent/src/read/programs/fun_hints.hpp"

namespace descent {
namespace {

using Tree = descent_grammar::FunParser;

class Recovery {
 public:
  Recovery(const Source& source, ProgramBuilder& builder, const FunFile& file)
      : source_(source), builder_(builder), faults_(file.faults), budget_(file.budget) {}

  void declare_all() {
    for (Span rest = source_.span_of(source_.text()); !faults_.is_full();) {
      if (!declare_until_error(rest)) return;
      // The error is in a batch that begins here. Its declarations are tried one by one, up to the broken one.
      for (bool is_found = false; !is_found && !rest.is_empty();) {
        Span next{rest.begin, end_of_declaration(rest)};
        rest.begin = next.end;
        const std::optional<InputError> error = declare_until_error(next);
        if (error) declare_before_foreign_line(next);
        if (error) set_aside(next, *error);
        is_found = error.has_value();
      }
    }
  }

 private:
  /// The part then begins with what has not been declared.
  std::optional<InputError> declare_until_error(Span& part) {
    FunBatches batches = fun_batches(source_, part, budget_);
    try {
      while (Tree* const parser = batches.next()) {
        for (Tree::DeclarationContext* declaration : parser->program()->declaration()) {
          builder_.declare(declaration);
          part.begin = span_of(declaration).end;
        }
      }
      return std::nullopt;
    } catch (SyntaxError& error) {
      if (error.found.begin >= part.end)
        for_each_token(source_, {part.end, count_of(source_.text())}, budget_, [&](FunToken next) {
          error.found = next.span;
          return false;
        });
      return describe_fun_error(error, source_, part.begin, budget_);
    } catch (const InputError& too_deep) {
      return too_deep;
    }
  }

  /// A line that is not indented, and begins with a name or a comment of another language, is no part of the
  /// declaration before it, if that is whole. The text then begins with that line.
  void declare_before_foreign_line(Span& text) {
    std::optional<Index> line;
    bool is_first = true;
    for_each_token(source_, text, budget_, [&](FunToken token) {
      const std::string_view start = source_.text({token.span.begin, text.end}).substr(0, 2);
      const bool is_foreign = token.type == Tree::LOWER || start == "--" || start == "//" || start == "/*" ||
                              start == "(*" || start == "{-";
      if (!std::exchange(is_first, false) && is_foreign && indentation(token.span) == 0U) line = token.span.begin;
      return !line;
    });
    if (Span before{text.begin, line.value_or(0)}; line && !declare_until_error(before)) text.begin = *line;
  }

  /// How far it is indented, if it is the first token of its line.
  [[nodiscard]] std::optional<std::size_t> indentation(Span token) const {
    const std::string_view before = source_.text({0, token.begin});
    const std::size_t last = before.find_last_not_of(" \t");
    if (last == std::string_view::npos) return before.size();
    return before[last] == '\n' ? std::optional(before.size() - last - 1) : std::nullopt;
  }

  // A `def` after an open `let` is local, unless it is indented no further than the declaration.
  [[nodiscard]] Index end_of_declaration(Span rest) const {
    std::optional<FunToken> previous;
    std::size_t depth = 0;
    std::size_t open_lets = 0;
    Index end = rest.end;
    for_each_token(source_, rest, budget_, [&](FunToken token) {
      const std::optional<std::size_t> indent = indentation(token.span);
      if (!previous) depth = indent.value_or(0);
      const bool is_outdented = indent && *indent <= depth;
      const bool is_keyword = token.type == Tree::DEF || token.type == Tree::DATA;
      const bool begins = previous && previous->type != Tree::PRIVATE && previous->type != Tree::LET &&
                          (is_outdented ? is_keyword || token.type == Tree::PRIVATE || token.type == Tree::LEMMA
                                        : token.type == Tree::DEF && open_lets == 0 && indent);
      if (token.type == Tree::LET) ++open_lets;
      if (token.type == Tree::IN && open_lets > 0) --open_lets;
      previous = token;
      if (begins) end = token.span.begin;
      return !begins;
    });
    return end;
  }

  /// Notes what the text may have been meant to define, so that uses of that give no further errors.
  void set_aside(Span text, const InputError& error) {
    faults_.add(error, no_index);
    std::optional<FunToken> previous;
    bool is_type = false;
    std::size_t open_lets = 0;
    std::vector<Span> functions;
    Span whole = text;
    for_each_token(source_, text, budget_, [&](FunToken token) {
      if (!previous) whole.begin = token.span.begin;
      whole.end = token.span.end;
      is_type = is_type || token.type == Tree::DATA || source_.text(token.span) == "type";
      if (token.type == Tree::LET) ++open_lets;
      if (token.type == Tree::IN && open_lets > 0) --open_lets;
      const bool is_word = token.type == Tree::LOWER || token.type == Tree::UPPER;
      if (token.type == Tree::LOWER && previous && previous->type == Tree::DEF && open_lets == 0) {
        functions.push_back(token.span);
      } else if (is_word && (is_type || indentation(token.span) == 0U || (previous && previous->type == Tree::DEF))) {
        faults_.lost_names.emplace(source_.text(token.span));
      }
      previous = token;
      return true;
    });
    faults_.has_broken_type = faults_.has_broken_type || is_type;
    for (const Span name : functions) builder_.declare_broken(name, whole);
  }

  const Source& source_;
  ProgramBuilder& builder_;
  Faults& faults_;
  Budget& budget_;
};

}  // namespace

void declare_all(const Source& source, ProgramBuilder& builder, const FunFile& file) {
  Recovery(source, builder, file).declare_all();
}

}  // namespace descent
