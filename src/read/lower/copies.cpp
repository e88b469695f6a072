// Copies are named as they are found, and certificates use those names. So the order of this work must stay as it is.
#include "descent/src/read/lower/copies.hpp"

#include <fmt/core.h>
#include <deque>
#include <stdexcept>
#include "descent/src/read/lower/bodies.hpp"
#include "descent/src/read/text/limits.hpp"

namespace descent {
namespace {

/// In expressions. Calls are nested in calls, so writing them all out could take exponentially many.
constexpr std::size_t room_for_writing_out = 3000;

/// Each function of a long chain would have all the others written out in it.
constexpr std::size_t deepest_writing_out = 16;
/// Each written function may need its own copy of all the others. Past this many, they share their closures.
constexpr std::size_t most_copies_apart = 5000;

void add_lambdas_in(const Form& form, std::set<Index>& lambdas) {
  if (form.kind == Form::Kind::function) lambdas.insert(form.index);
  for (const Form& part : form.parts) add_lambdas_in(part, lambdas);
}

class Copier : public Linker {
 public:
  Copier(Code& code, const LoweringPlan& plan)
      : code_(code), source_(code.program), plan_(plan), draft_(source_), target_(draft_.program) {
    for (const auto& entry : plan.results) add_lambdas_in(entry.second, returned_);
    draft_.quantifiers = code.values.quantifiers;
    for (Index f = 0; f < source_.functions.size(); ++f) {
      if (source_.functions[f].is_named_measure()) draft_.quantifiers.insert(f);
    }
  }

  Draft run() {
    std::erase_if(target_.hints, [&](const Hint& hint) { return hint.owner != no_index && is_exposed(hint.owner); });
    for (Index f = 0; f < source_.functions.size(); ++f) {
      if (is_in_prelude(f)) {
        leave_out(target_.functions[f]);
        continue;
      }
      if (!is_exposed(f)) numbers_.emplace(std::pair(code_.plain_key(f), no_index), f);
      tasks_.push_back({f, code_.plain_key(f), f});
    }
    for (; !tasks_.empty(); tasks_.pop_front()) define(tasks_.front());
    return std::move(draft_);
  }

 private:
  struct Task {
    Index copy;
    CopyKey key;
    /// The written function that it is for.
    Index user;
    Span call{};
  };

  [[nodiscard]] bool is_exposed(Index function) const { return plan_.result_of(code_.plain_key(function)) != Form{}; }
  [[nodiscard]] bool is_in_prelude(Index function) const {
    return source_.functions[function].is_in_prelude() && source_.functions[function].name != Texts::call_label;
  }

  /// Most of the prelude is only ever copied.
  void leave_out(Function& function) {
    function.clauses = {{std::vector(function.arity(), target_.add(Pattern{})),
                         target_.add(Expression{Expression::Kind::construct, true_constructor, {}, function.span}),
                         function.span}};
  }

  void define(const Task& task) {
    in_hand_ = task.copy;
    user_ = draft_.users[task.copy] = task.user;
    const Lowering lowering{code_, plan_, *this, target_};
    const bool is_outside = task.copy < source_.functions.size() && is_exposed(task.copy);
    FlatBody body = is_outside ? translate_exposed(task.copy, lowering)
                               : translate_body(task.key, plan_.result_of(task.key), task.call, lowering);
    if (const Form result = plan_.result_of(task.key); !is_outside && either_form(result, body.form) != result)
      throw std::logic_error("a result does not have the form that was planned");
    // Its hints are about its result as it is, so they go to a copy.
    if (is_outside && !code_.hints_of(task.key).empty()) function_for(task.key, source_.functions[task.copy].span);
    Function& copy = target_.functions[task.copy];
    copy.clauses = {std::move(body.clause)};
    copy.slots = body.slots;
    copy.checked_body = body.checked_body;
    for (const Index arity : body.further) add_further_call(copy, arity);
    if (body.exposed != no_index && copy.role <= Function::Role::hidden) draft_.exposed[task.copy] = body.exposed;
  }

  Form result_of(const CopyKey& key) override { return plan_.result_of(key); }

  // A lambda that is only passed down is a part of the function that wrote it. One that is returned may recur, and is
  // then a function of its own. What merely puts functions together would stand in the way of proofs.
  bool writes_out(const CopyKey& key, std::size_t so_far, std::size_t depth) override {
    const Function* const function = code_.function_of(key);
    if (function == nullptr && (!returned_.contains(key.forms.front().index) || code_.value_of(key)->is_a_name))
      return true;
    if (so_far > room_for_writing_out || depth > deepest_writing_out) return false;
    const bool builds = !plan_.result_of(key).is_data();
    if (function == nullptr) return builds || plan_.without_recursion.contains(key);
    return builds && !function->has_contract() && code_.hints_of(key).empty();
  }

  /// Each written function has closures of its own, so that its verdict does not depend on what others do with theirs.
  [[nodiscard]] Index owner_of_closures() const {
    return numbers_.size() > source_.functions.size() + most_copies_apart ? 0 : user_;
  }

  Index function_for(const CopyKey& key, Span call) override {
    const Form result = plan_.result_of(key);
    const bool has_closures = key.has(Form::Kind::boxed) || result.has(Form::Kind::boxed);
    const auto [entry, is_new] =
        numbers_.try_emplace({key, has_closures ? owner_of_closures() : no_index}, key.function);
    if (!is_new) return entry->second;
    if (key.function != no_index && is_in_prelude(key.function) && key == code_.plain_key(key.function)) {
      tasks_.push_back({key.function, key, key.function});
      return key.function;
    }
    code_.texts.require_at_most(numbers_.size(), source_.functions.size() + limits::copies,
                                "copies of functions for the functions that they are passed", call);
    const Index copy = entry->second = declare(key, call);
    tasks_.push_back({copy, key, user_, call});
    if (code_.values.quantifiers.contains(key.function)) draft_.quantifiers.insert(copy);
    for (Hint hint : code_.hints_of(key)) {
      hint.owner = copy;
      for (Index& part : hint.parts) part = function_for(code_.key_of_part(key, part, result), call);
      target_.hints.push_back(std::move(hint));
    }
    return copy;
  }

  /// What a lambda would be as a function. It counts as a part of the definition that it stands in.
  [[nodiscard]] Function head_of_lambda(const CopyKey& key) const {
    const Span span = source_.expressions[key.forms.front().index].span;
    const Function* const owner = code_.definition_at(span);
    Function head{.name = "lambda",
                  .parameters = nameless_parameters(count_of(key.forms) - 1),
                  .span = owner != nullptr ? owner->span : Span{span.begin, span.begin},
                  .spelling = Spelling{owner != nullptr ? owner->name : "lambda"}};
    const std::string text = code_.text_of(key.forms.front());
    head.spelling->head = {no_index, text.starts_with('\\') ? "(" + text + ")" : text};
    const std::vector<Index>& patterns = code_.value_of(key)->parameters;
    for (Index p = 0; p < head.arity() && patterns.size() == head.arity(); ++p) {
      if (const std::string& name = source_.patterns[patterns[p]].name; !name.empty()) head.parameters[p].name = name;
    }
    return head;
  }

  Index declare(const CopyKey& key, Span call) {
    const Function* const named = code_.function_of(key);
    const Function lambda = named == nullptr ? head_of_lambda(key) : Function();
    const Function& original = named != nullptr ? *named : lambda;
    Spelling spelling{original.spelling ? original.spelling->callee : original.shown_name()};
    if (original.spelling) spelling.head = original.spelling->head;
    Function copy{.name = original.spelling && named != nullptr ? spelling.callee : original.name,
                  .span = original.span,
                  .role = original.is_written() ? Function::Role::copy : original.role,
                  .head_end = original.head_end,
                  .is_constant = original.is_constant,
                  .takes_closures = key.has(Form::Kind::boxed)};
    auto form = key.forms.begin();
    if (key.function == no_index) code_.name_leaves(*form++, original.name, copy.parameters);
    const Index captured = copy.arity();
    const bool takes_only_data = std::all_of(form, key.forms.end(), [](const Form& each) { return each.is_leaf(); });
    for (const Parameter& parameter : original.parameters) {
      spelling.arguments.push_back(form->is_leaf() ? Spelling::Argument{copy.arity()}
                                                   : Spelling::Argument{no_index, code_.text_of(*form)});
      form->is_leaf() ? copy.parameters.push_back(parameter)
                      : code_.name_leaves(*form, parameter.name, copy.parameters);
      ++form;
    }
    code_.texts.require_at_most(copy.arity(), limits::arity, "parameters and outer variables", call);
    for (Parameter& parameter : copy.parameters) parameter.sort.reset();  // A copy serves callers of any sorts.
    if (key.function == no_index && named != nullptr && key.hint_part == no_index && takes_only_data)
      copy.role = Function::Role::hidden;
    if (draft_.has_name(copy.name)) copy.name += " in " + source_.functions[user_].name;
    copy.title = named == nullptr ? code_.text_of(key.forms.front()) : spelling.callee;
    copy.spelling = std::move(spelling);
    if (named != nullptr && !takes_only_data) copy.title = title_of_call(copy);
    return draft_.add_function(std::move(copy), captured);
  }

  static std::string title_of_call(const Function& function) {
    std::string title;
    for (const Spelling::Argument& piece : function.pieces_of_call())
      title += piece.parameter == no_index ? piece.text : "_";
    return title;
  }

  void add_constructor(const Form& form, Constructor::Kind kind) {
    std::vector<Parameter> fields;
    code_.name_leaves(form, "field", fields);
    // No name of a source begins like this.
    Constructor made{.name = fmt::format("\\{} in {}", ++constructors_of_[user_], source_.functions[user_].name),
                     .arity = count_of(fields),
                     .kind = kind,
                     .text = code_.text_of(form)};
    for (const Parameter& field : fields) made.selectors.push_back(field.name);
    target_.add(std::move(made));
  }

  Index constructor_for(const Form& form) override {
    draft_.makers.insert(in_hand_);
    const auto [entry, is_new] = constructors_.try_emplace({form, owner_of_closures()}, count_of(target_.constructors));
    if (!is_new) return entry->second;
    add_constructor(form, Constructor::Kind::closure);
    for (const CopyKey& key : code_.keys_of_closure(form)) {
      const Index function = function_for(key, source_.expressions[form.index].span);
      draft_.closures[entry->second].push_back(function);
    }
    return entry->second;
  }

  Index tag_for(const Form& shape) override {
    const auto [entry, is_new] = tags_.try_emplace(shape, count_of(target_.constructors));
    if (is_new) add_constructor(shape, Constructor::Kind::shape);
    return entry->second;
  }

  Index unknown_function(Index arity, Span call) override { return draft_.unknown_function(arity, call); }
  Index unclear(const Unclear& doubt) override { return draft_.unclear(doubt.what(), doubt.span); }
  void warn(Span span, const std::string& message) override {
    if (warned_.insert(span.begin).second) code_.texts.warn(span, message);
  }

  Code& code_;
  const Program& source_;
  const LoweringPlan& plan_;
  Draft draft_;
  Program& target_;
  /// The lambdas that some function returns.
  std::set<Index> returned_;
  // Each with the user that it belongs to, if it is not shared:
  std::map<std::pair<CopyKey, Index>, Index> numbers_;
  std::map<std::pair<Form, Index>, Index> constructors_;
  std::map<Form, Index> tags_;
  std::map<Index, Index> constructors_of_;
  std::deque<Task> tasks_;
  Index in_hand_ = 0;
  Index user_ = 0;
  std::set<Index> warned_;
};

}  // namespace

Draft make_copies(Code& code, const LoweringPlan& plan) { return Copier(code, plan).run(); }

}  // namespace descent
