#include "descent/src/read/automata/hoa.hpp"

#include <fmt/core.h>

#include <map>

#include "descent/solver/graph/numbering.hpp"
#include "descent/src/read/automata/hoa_acceptance.hpp"
#include "descent/src/read/text/limits.hpp"

namespace descent {
namespace {

using Kind = HoaTokens::Kind;

struct LabelHash {
  std::size_t operator()(const Label& label) const {
    return mix_hash(PairHash{}({label.first, label.second}), static_cast<Index>(label.kind));
  }
};

class HoaReader {
 public:
  HoaReader(const Source& source, Budget& budget) : source_(source), budget_(budget), tokens_(source, budget) {}

  LabelledAutomaton read() {
    if (tokens_.kind() == Kind::end) throw source_.error({}, "the file has no states");
    tokens_.expect("HOA:");
    // By the format's rule, a minor version adds only what an older reader may skip or will refuse.
    tokens_.expect(tokens_.text().starts_with("v1.") ? tokens_.text() : "v1");
    while (tokens_.kind() == Kind::header) read_header();
    if (!has_acceptance_ && tokens_.text() == "--BODY--") throw tokens_.expected("'Acceptance:'");
    tokens_.expect("--BODY--");
    for (const auto& [number, span] : early_propositions_) {
      if (number >= propositions_.size())
        throw source_.error(span, fmt::format("proposition {} is not declared by 'AP:'", number));
    }
    for (const auto& [number, span] : starts_) {
      if (number >= state_bound_)
        throw source_.error(span, fmt::format("state {} is not declared by 'States:'", number));
      marked_.initial.push_back(state(number));
    }
    in_body_ = true;
    while (tokens_.accept("State:")) read_state();
    tokens_.expect("--END--");
    if (tokens_.kind() != Kind::end)
      throw source_.error(tokens_.span(), "there is more after '--END--'", "put each automaton in a file of its own");
    return finish();
  }

 private:
  void once(bool& seen, Span header) const {
    if (std::exchange(seen, true))
      throw source_.error(header, fmt::format("'{}' is given twice", source_.text(header)));
  }

  void read_header() {
    const Span span = tokens_.span();
    const std::string_view header = tokens_.advance();
    if (header == "States:") {
      once(has_states_, span);
      state_bound_ = tokens_.number(limits::states + 1, "a number of states");
    } else if (header == "Start:") {
      const Span start = tokens_.span();
      starts_.emplace_back(read_target(), start);
    } else if (header == "AP:") {
      once(has_propositions_, span);
      for (Index count = tokens_.number(limits::propositions + 1, "a number of propositions"); count > 0; --count) {
        const Span name = tokens_.span();
        const Index expected = propositions_.size();
        if (propositions_.number(tokens_.string()) != expected)
          throw source_.error(name, "this proposition is declared twice");
      }
    } else if (header == "Alias:") {
      if (tokens_.kind() != Kind::alias) throw tokens_.expected("a name that begins with '@'");
      const Span name = tokens_.span();
      tokens_.advance();
      if (!aliases_.emplace(source_.text(name), read_label(1)).second)
        throw source_.error(name, "this alias is defined twice");
      alias_names_.emplace_back(source_.text(name).substr(1));
    } else if (header == "Acceptance:") {
      once(has_acceptance_, span);
      sets_ = tokens_.number(limits::propositions + 1, "a number of acceptance sets");
      acceptance_ = read_hoa_acceptance(tokens_, sets_, source_, budget_);
      if (!at_end_of_header()) throw tokens_.expected("'&', '|' or a header");
    } else {
      read_other_header(header, span);
    }
  }

  // By the format's rule, a header in lower case does not change the automaton's meaning.
  void read_other_header(std::string_view header, Span span) {
    if (std::isupper(static_cast<unsigned char>(header.front())) != 0) {
      throw source_.error(span, fmt::format("unknown header '{}'", source_.brief(span)),
                          suggestion(header, {"States:", "Start:", "AP:", "Alias:", "Acceptance:"}));
    }
    if (header == "tool:") is_ours_ = tokens_.text() == "\"descent\"";
    while (header == "descent-letters:" && tokens_.kind() == Kind::string) letter_names_.push_back(tokens_.string());
    while (!at_end_of_header()) tokens_.advance();
  }

  [[nodiscard]] bool at_end_of_header() const {
    return tokens_.kind() == Kind::header || tokens_.kind() == Kind::end || tokens_.text() == "--BODY--";
  }

  Index read_label(std::size_t depth) {
    Index sum = read_product(depth);
    while (tokens_.accept("|")) sum = labels_.number({Label::Kind::disjunction, sum, read_product(depth)});
    return sum;
  }

  Index read_product(std::size_t depth) {
    Index product = read_literal(depth);
    while (tokens_.accept("&")) product = labels_.number({Label::Kind::conjunction, product, read_literal(depth)});
    return product;
  }

  Index read_literal(std::size_t depth) {
    const Span span = tokens_.span();
    source_.require_at_most(depth, limits::nesting, "levels of nesting", span);
    if (tokens_.accept("!")) return labels_.number({Label::Kind::negation, read_literal(depth + 1)});
    if (tokens_.accept("t")) return labels_.number({Label::Kind::constant, 1});
    if (tokens_.accept("f")) return labels_.number({Label::Kind::constant, 0});
    if (tokens_.accept("(")) {
      const Index inner = read_label(depth + 1);
      tokens_.expect(")");
      return inner;
    }
    if (tokens_.kind() == Kind::alias) {
      const auto alias = aliases_.find(tokens_.advance());
      if (alias == aliases_.end()) throw source_.error(span, fmt::format("unknown alias '{}'", source_.brief(span)));
      return alias->second;
    }
    const Index number = tokens_.number(in_body_ ? propositions_.size() : limits::propositions, "a proposition");
    if (!in_body_) early_propositions_.emplace_back(number, span);
    return labels_.number({Label::Kind::proposition, number});
  }

  /// Most labels of a large file repeat, letter for letter, and are read only the first time.
  std::optional<Index> read_bracketed_label() {
    if (tokens_.text() != "[") return std::nullopt;
    const std::string_view text = tokens_.text_through(']');
    if (const Index known = label_texts_.find(text); known != no_index) {
      tokens_.skip(text);
      return label_of_text_[known];
    }
    tokens_.advance();
    const Index label = read_label(1);
    // The first bracket may have been inside a comment.
    if (tokens_.span().end == source_.span_of(text).end) {
      label_texts_.number(text);
      label_of_text_.push_back(label);
    }
    tokens_.expect("]");
    return label;
  }

  /// Transitions without labels go through the valuations in order.
  Index valuation(std::size_t number) {
    Index cube = labels_.number({Label::Kind::constant, 1});
    for (Index p = 0; p < propositions_.size(); ++p, number /= 2) {
      const Index atom = labels_.number({Label::Kind::proposition, p});
      cube = labels_.number(
          {Label::Kind::conjunction, cube, number % 2 == 1 ? atom : labels_.number({Label::Kind::negation, atom})});
    }
    budget_.spend(propositions_.size());
    return cube;
  }

  Index read_target() {
    const Index number = tokens_.number(in_body_ ? state_bound_ : limits::states, "a state");
    if (tokens_.text() == "&")
      throw source_.error(tokens_.span(), "not supported: alternating automata",
                          "descent reads nondeterministic automata");
    return number;
  }

  Index state(Index number) {
    const Index dense = states_.number(number);
    if (dense == names_.size()) names_.push_back(std::to_string(number));
    return dense;
  }

  void read_marks() {
    if (!tokens_.accept("{")) return;
    while (!tokens_.accept("}")) marks_.push_back(tokens_.number(sets_, "an acceptance set"));
  }

  void read_state() {
    const std::optional<Index> state_label = read_bracketed_label();
    const Span span = tokens_.span();
    const Index from = state(tokens_.number(state_bound_, "a state"));
    if (const Index before = defined_.size(); defined_.number(from) != before)
      throw source_.error(span, "this state is defined twice");
    if (tokens_.kind() == Kind::string) names_[from] = tokens_.string();
    marks_.clear();
    read_marks();
    const std::size_t marks_of_state = marks_.size();
    std::size_t unlabelled = 0;
    std::size_t count = 0;
    for (; tokens_.kind() == Kind::number || tokens_.text() == "["; ++count) {
      const std::optional<Index> own_label = read_bracketed_label();
      if (own_label && state_label)
        throw source_.error(span, "this state has a label, so its transitions cannot have their own");
      const std::optional<Index> label = own_label ? own_label : state_label;
      const Index letter = label ? *label : valuation(unlabelled++);
      budget_.make_room(marked_.transitions);
      marked_.transitions.push_back({from, letter, state(read_target())});
      marks_.resize(marks_of_state);
      read_marks();
      for (const auto& [set, complemented] : acceptance_.marks)
        marked_.marks.push_back(contains(marks_, set) != (complemented == 1));
      budget_.spend(acceptance_.marks.size());
    }
    if (unlabelled > 0 &&
        (unlabelled != count || propositions_.size() >= word_bits || count != std::size_t{1} << propositions_.size())) {
      throw source_.error(span, "without labels, a state needs exactly one transition for each valuation");
    }
  }

  /// Version 1 of descent's files has the names only as aliases.
  void add_coded_letters(LabelledAutomaton& result) const {
    const std::vector<std::string>& names = letter_names_.empty() && is_ours_ ? alias_names_ : letter_names_;
    if (names.empty() ||
        propositions_.size() != static_cast<Index>(std::bit_width(std::max<std::size_t>(names.size(), 2) - 1)))
      return;
    for (Index bit = 0; bit < propositions_.size(); ++bit) {
      if (propositions_[bit] != fmt::format("bit{}", bit)) return;
    }
    result.coded_letters = names;
    result.has_unused_codes = letter_names_.empty() && names.size() != std::size_t{1} << propositions_.size();
  }

  LabelledAutomaton finish() {
    marked_.letters = labels_.size();
    marked_.states = states_.size();
    marked_.sets = count_of(acceptance_.marks);
    marked_.clauses = acceptance_.clauses;
    LabelledAutomaton result{std::move(marked_), std::move(names_), labels_.keys(), propositions_.keys()};
    add_coded_letters(result);
    return result;
  }

  const Source& source_;
  Budget& budget_;
  HoaTokens tokens_;
  bool has_states_ = false;
  bool has_propositions_ = false;
  bool has_acceptance_ = false;
  bool in_body_ = false;
  std::size_t state_bound_ = limits::states;
  Index sets_ = 0;
  HoaAcceptance acceptance_;
  std::vector<std::pair<Index, Span>> starts_;
  std::vector<std::pair<Index, Span>> early_propositions_;
  Numbering<std::string> propositions_;
  std::map<std::string_view, Index> aliases_;
  std::vector<std::string> alias_names_;
  std::vector<std::string> letter_names_;
  bool is_ours_ = false;
  Numbering<Label, LabelHash> labels_;
  Numbering<std::string_view> label_texts_;
  std::vector<Index> label_of_text_;
  /// Of the present state, and then of its present transition.
  std::vector<Index> marks_;
  Numbering<Index> states_;
  Numbering<Index> defined_;
  std::vector<std::string> names_;
  GeneralisedAutomaton marked_;
};

}  // namespace

LabelledAutomaton read_hoa(const Source& source, Budget& budget) { return HoaReader(source, budget).read(); }

NamedAutomaton as_buchi(const LabelledAutomaton& labelled, Budget& budget) {
  Degeneralised plain = degeneralise(labelled.automaton, budget);
  NamedAutomaton named{std::move(plain.automaton), {}, {}};
  for (const auto& [original, copy] : plain.origins)
    named.states.push_back(labelled.states[original] + (copy == 0 ? "" : fmt::format("+{}", copy)));
  return named;
}

std::vector<bool> evaluate(const std::vector<Label>& labels, const std::vector<bool>& valuation) {
  std::vector<bool> holds(labels.size());
  for (Index l = 0; l < holds.size(); ++l) {
    const auto [kind, first, second] = labels[l];
    switch (kind) {
      case Label::Kind::constant: holds[l] = first == 1; break;
      case Label::Kind::proposition: holds[l] = valuation[first]; break;
      case Label::Kind::negation: holds[l] = !holds[first]; break;
      case Label::Kind::conjunction: holds[l] = holds[first] && holds[second]; break;
      case Label::Kind::disjunction: holds[l] = holds[first] || holds[second]; break;
    }
  }
  return holds;
}

std::string hoa_string(std::string_view text) {
  std::string quoted = "\"";
  for (const char c : text) quoted += c == '"' || c == '\\' ? std::string{'\\', c} : std::string(1, c);
  return quoted + '"';
}

}  // namespace descent
