#include "descent/src/read/lower/flows.hpp"

namespace descent {

Flows::Flows(const Draft& draft, Index written, Budget& budget)
    : draft_(draft), program_(draft.program), budget_(budget), places_(program_.expressions.size()) {
  for (const Function& function : program_.functions) {
    results_.push_back(count_of(places_));
    places_.resize(places_.size() + 1 + function.slots);
  }
  add(outside_ = new_place(), {Held::Kind::outside});
  for (Index f = 0; f < program_.functions.size(); ++f) {
    const Function& function = program_.functions[f];
    const bool is_called_from_outside = f < written && !function.is_in_prelude();
    for (Index p = 0; is_called_from_outside && p < function.arity(); ++p) connect(outside_, parameter(f, p));
    if (function.role == Function::Role::unspecified) {
      connect(outside_, results_[f]);
    } else {
      read(function.clauses.front().body, f);
      connect(function.clauses.front().body, results_[f]);
    }
  }
  for (const Hint& hint : program_.hints) {
    for (const Index part : hint.owner == no_index ? std::vector<Index>() : hint.parts) {
      for (Index p = 0; p < program_.functions[part].arity(); ++p)
        connect(p < program_.functions[hint.owner].arity() ? parameter(hint.owner, p) : results_[hint.owner],
                parameter(part, p));
    }
  }
  const Index returned = new_place();
  let_escape(returned, outside_);
  for (const auto& entry : draft.exposed) connect(entry.second, returned);
  do {
    settle();
    for (const auto& [id, function] : uses_) {
      const Expression& use = program_.expressions[id];
      const auto has_closures = [&](Index operand) {
        return !within(operand).empty() || !at(operand).closures.empty();
      };
      if (use.index != no_index || !at(use.operands.front()).is_unknown) continue;
      add(id, {Held::Kind::outside});
      const std::span<const Index> arguments = std::span(use.operands).subspan(1);
      if (kept_by(use.operands.front()).empty() && std::ranges::none_of(arguments, has_closures)) continue;
      for (const Index argument : arguments) connect(argument, handed_by(function));
      connect(handed_by(function), id);
    }
  } while (!untold_.empty());
}

// The parameters of what is left out of the prelude are wildcards, and share the first slot.
Index Flows::parameter(Index function, Index position) const {
  return slot(function, program_.patterns[program_.functions[function].clauses.front().patterns[position]].index);
}

Index Flows::new_place() {
  places_.emplace_back();
  return count_of(places_) - 1;
}

Index Flows::handed_by(Index function) {
  const auto [entry, is_new] = handed_.try_emplace(draft_.users.at(function), count_of(places_));
  if (is_new) {
    add(new_place(), {Held::Kind::handed_back, entry->second});
    let_escape(entry->second, entry->second);
  }
  return entry->second;
}

void Flows::add(Index place, Held held) {
  budget_.spend(5);
  if (places_[place].held.insert(held).second) untold_.emplace_back(place, held);
}

void Flows::watch(Index place, const std::function<void(Held)>& watcher) {
  budget_.spend(10);
  places_[place].watchers.push_back(watcher);
  for (const Held held : places_[place].told) watcher(held);
}

void Flows::connect(Index from, Index to) {
  if (connected_.emplace(from, to).second) watch(from, [this, to](Held held) { add(to, held); });
}

void Flows::settle() {
  while (!untold_.empty()) {
    const auto [id, held] = untold_.back();
    untold_.pop_back();
    Place& place = places_[id];
    place.told.push_back(held);
    for (std::size_t w = 0, count = place.watchers.size(); w < count; ++w) place.watchers[w](held);
  }
}

void Flows::read(Index id, Index function) {
  const Expression& expression = program_.expressions[id];
  const std::vector<Index>& operands = expression.operands;
  for (const Index operand : operands) read(operand, function);
  for (const Arm& arm : expression.arms) {
    read_pattern(arm.pattern, operands.front(), function);
    if (arm.guard != no_index) read(arm.guard, function);
    read(arm.body, function);
    connect(arm.body, id);
  }
  switch (expression.kind) {
    case Expression::Kind::variable: return connect(slot(function, expression.index), id);
    case Expression::Kind::conditional: connect(operands[1], id); return connect(operands[2], id);
    case Expression::Kind::construct:
      if (const auto closure = draft_.closures.find(expression.index); closure != draft_.closures.end()) {
        for (const Index callee : closure->second) {
          for (Index p = 0; p < operands.size(); ++p) connect(operands[p], parameter(callee, p));
        }
        return add(id, {Held::Kind::closure, expression.index});
      }
      for (const Index operand : operands) watch(operand, [this, id](Held) { add(id, {Held::Kind::record, id}); });
      return;
    case Expression::Kind::primitive:
      if (expression.primitive == Primitive::head || expression.primitive == Primitive::tail)
        read_field(operands[0], cons_constructor, expression.primitive == Primitive::head ? 0 : 1, id);
      if (expression.primitive == Primitive::equal || expression.primitive == Primitive::unequal)
        uses_.emplace_back(id, function);
      return;
    case Expression::Kind::call:
      if (expression.index == no_index || program_.functions[expression.index].role == Function::Role::unspecified)
        uses_.emplace_back(id, function);
      if (expression.index == no_index) return read_application(id);
      for (Index p = 0; p < operands.size(); ++p) connect(operands[p], parameter(expression.index, p));
      return connect(results_[expression.index], id);
    default: return;
  }
}

void Flows::read_pattern(Index id, Index place, Index function) {
  const Pattern& pattern = program_.patterns[id];
  if (pattern.kind == Pattern::Kind::bind) {
    const Pattern* const shape = pattern.parts.empty() ? nullptr : &program_.patterns[pattern.parts.front()];
    if (shape != nullptr) read_pattern(pattern.parts.front(), place, function);
    // What has matched a constructor without fields holds nothing.
    if (shape == nullptr || shape->kind != Pattern::Kind::constructor || !shape->parts.empty())
      connect(place, slot(function, pattern.index));
    return;
  }
  for (Index p = 0; p < pattern.parts.size(); ++p) {
    const Index field = new_place();
    read_field(place, pattern.index, p, field);
    read_pattern(pattern.parts[p], field, function);
  }
}

void Flows::read_field(Index whole, Index constructor, Index position, Index field) {
  watch(whole, [=, this](Held held) {
    if (held.kind <= Held::Kind::handed_back) connect(held.kind == Held::Kind::outside ? outside_ : held.index, field);
    if (held.kind == Held::Kind::record && program_.expressions[held.index].index == constructor)
      connect(program_.expressions[held.index].operands[position], field);
  });
}

void Flows::read_application(Index id) {
  const std::vector<Index>& operands = program_.expressions[id].operands;
  watch(operands.front(), [this, id, &operands](Held held) {
    if (held.kind != Held::Kind::closure) return;
    const Index fields = program_.constructors[held.index].arity;
    for (const Index callee : draft_.closures.at(held.index)) {
      if (program_.functions[callee].arity() + 1 != fields + operands.size()) continue;
      for (Index p = 1; p < operands.size(); ++p) connect(operands[p], parameter(callee, fields + p - 1));
      connect(results_[callee], id);
    }
  });
}

void Flows::let_escape(Index place, Index arguments) {
  watch(place, [=, this](Held held) {
    if (held.kind == Held::Kind::handed_back) connect(held.index, place);
    if (held.kind == Held::Kind::record) {
      for (const Index field : program_.expressions[held.index].operands) connect(field, place);
    } else if (held.kind == Held::Kind::closure) {
      const Index callee = draft_.closures.at(held.index).front();
      for (Index p = program_.constructors[held.index].arity; p < program_.functions[callee].arity(); ++p)
        connect(arguments, parameter(callee, p));
      connect(results_[callee], place);
    }
  });
}

Flows::Functions Flows::at(Index expression) const {
  Functions found;
  for (const Held held : places_[expression].held) {
    if (held.kind == Held::Kind::closure) found.closures.insert(held.index);
    found.is_unknown = found.is_unknown || held.kind <= Held::Kind::handed_back;
  }
  return found;
}

std::set<Index> Flows::kept_by(Index expression) const {
  std::set<Index> closures;
  for (const Held held : places_[expression].held) {
    if (held.kind == Held::Kind::handed_back) closures.merge(within(held.index));
  }
  return closures;
}

bool Flows::may_be_passed_itself(Index closure) const {
  std::set<Index> found;
  for (std::vector<Index> pending{closure}; !pending.empty() && !found.contains(closure);) {
    const Index taker = pending.back();
    pending.pop_back();
    for (const Index callee : draft_.closures.at(taker)) {
      for (Index p = program_.constructors[taker].arity; p < program_.functions[callee].arity(); ++p) {
        std::set<Index> passed = within(parameter(callee, p));
        passed.merge(at(parameter(callee, p)).closures);
        std::ranges::copy_if(passed, std::back_inserter(pending),
                             [&](Index each) { return found.insert(each).second; });
      }
    }
  }
  return found.contains(closure);
}

std::set<Index> Flows::within(Index expression) const {
  std::set<Index> closures;
  std::set<Index> seen;
  for (std::vector<Index> pending{expression}; !pending.empty();) {
    const Index place = pending.back();
    pending.pop_back();
    const auto visit = [&](Index next) {
      if (seen.insert(next).second) pending.push_back(next);
    };
    const bool is_inside = seen.contains(place);
    for (const Held held : places_[place].held) {
      budget_.spend(5);
      if (held.kind == Held::Kind::handed_back) visit(held.index);
      if (held.kind == Held::Kind::record) std::ranges::for_each(program_.expressions[held.index].operands, visit);
      for (const Index callee :
           held.kind == Held::Kind::closure ? draft_.closures.at(held.index) : std::vector<Index>())
        visit(results_[callee]);
      if (held.kind == Held::Kind::closure && is_inside) closures.insert(held.index);
    }
  }
  return closures;
}

}  // namespace descent
