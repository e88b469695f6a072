#include "descent/model/value.hpp"

#include <set>
#include <unordered_map>

namespace descent {

struct Value::Fields {
  std::vector<Value> values;
  std::size_t hash = 0;

  explicit Fields(std::vector<Value> fields) : values(std::move(fields)) {
    for (const Value& value : values) hash = mix_hash(hash, value.hash());
  }
  Fields(const Fields&) = delete;
  Fields& operator=(const Fields&) = delete;

  // Takes over the fields of every term that dies with this one, so that their destructors find nothing.
  ~Fields() {
    while (!values.empty()) {
      const std::shared_ptr<Fields> last = std::move(values.back().fields_);
      values.pop_back();
      if (last.use_count() != 1) continue;
      std::move(last->values.begin(), last->values.end(), std::back_inserter(values));
      last->values.clear();
    }
  }
};

Value Value::construct(Index constructor, std::vector<Value> fields) {
  Value value;
  value.constructor_ = constructor;
  if (!fields.empty()) value.fields_ = std::make_shared<Fields>(std::move(fields));
  return value;
}

std::span<const Value> Value::fields() const {
  return fields_ ? std::span<const Value>(fields_->values) : std::span<const Value>();
}

std::size_t Value::hash() const { return mix_hash(constructor_, fields_ ? fields_->hash : number_.hash()); }

bool operator==(const Value& a, const Value& b) {
  const auto roots_agree = [](const Value& x, const Value& y) {
    return x.constructor_ == y.constructor_ && x.hash() == y.hash() && x.number_ == y.number_;
  };
  if (!roots_agree(a, b)) return false;
  if (a.fields_ == b.fields_) return true;
  using Pair = std::pair<const Value::Fields*, const Value::Fields*>;
  std::vector<Pair> pending{{a.fields_.get(), b.fields_.get()}};
  std::set<Pair> shared;  // Without it, terms that share their parts could take exponential time.
  while (!pending.empty()) {
    const auto [left, right] = pending.back();
    pending.pop_back();
    for (std::size_t i = 0; i < left->values.size(); ++i) {
      const Value& x = left->values[i];
      const Value& y = right->values[i];
      if (!roots_agree(x, y)) return false;
      if (x.fields_ == y.fields_) continue;
      const Pair parts{x.fields_.get(), y.fields_.get()};
      if ((x.fields_.use_count() == 1 && y.fields_.use_count() == 1) || shared.insert(parts).second)
        pending.push_back(parts);
    }
  }
  return true;
}

namespace {

bool is_measured(const Value& value, const Program& program) {
  return !value.fields().empty() && program.constructors[value.constructor()].kind != Constructor::Kind::stuck;
}

bool holds_closure(const std::vector<Value>& values, const Program& program) {
  std::set<const Value*> seen;  // By the address of the first field, which sharers have in common.
  for (std::vector<std::span<const Value>> pending{values}; !pending.empty();) {
    const std::span<const Value> parts = pending.back();
    pending.pop_back();
    for (const Value& part : parts) {
      if (part.is_integer()) continue;
      if (program.constructors[part.constructor()].is_made()) return true;
      if (seen.insert(part.fields().data()).second) pending.push_back(part.fields());
    }
  }
  return false;
}

}  // namespace

Integer size_of(const Value& value, const Program& program) {
  std::unordered_map<const Value*, Integer> sizes;  // By the address of the first field, which sharers have in common.
  const auto is_pending = [&](const Value& v) { return is_measured(v, program) && !sizes.contains(v.fields().data()); };
  const auto known_size = [&](const Value& v) {
    return is_measured(v, program) ? sizes.at(v.fields().data()) : std::max(v.number(), Integer(0));
  };
  for (std::vector<const Value*> path{&value}; !path.empty() && is_pending(value);) {
    const std::span<const Value> fields = path.back()->fields();
    if (const auto next = std::find_if(fields.begin(), fields.end(), is_pending); next != fields.end()) {
      path.push_back(&*next);
      continue;
    }
    Integer size = 1;
    for (const Value& field : fields) size = size + known_size(field);
    sizes.emplace(fields.data(), size);
    path.pop_back();
  }
  return known_size(value);
}

Integer length_of(const Value& value, const Program& program) {
  std::int64_t length = 0;
  for (const Value* at = &value; is_measured(*at, program); at = &at->fields().back()) ++length;
  return length;
}

bool is_well_sorted(const Invocation& call, const Program& program) {
  constexpr std::size_t heaviest_sort = 1000;
  if (program.has_functions_as_values && !program.functions[call.function].takes_closures &&
      holds_closure(call.arguments, program))
    return false;
  std::vector<std::pair<const Value*, Sort>> pending;
  for (Index p = 0; p < call.arguments.size(); ++p) {
    if (const std::optional<Sort>& sort = program.functions[call.function].parameters[p].sort)
      pending.emplace_back(&call.arguments[p], *sort);
  }
  if (!pending.empty() && !is_printable(call)) return false;
  while (!pending.empty()) {
    const auto [value, sort] = std::move(pending.back());
    pending.pop_back();
    const Index constructor = value->constructor();
    if (sort.kind != Sort::Kind::data) {
      const bool is_number = sort.kind == Sort::Kind::integer || sort.kind == Sort::Kind::parameter;
      if (is_number ? value->is_integer() : sort.kind == Sort::Kind::boolean && constructor <= true_constructor)
        continue;
      return false;
    }
    const std::vector<Variant>& variants = program.datatypes[sort.index];
    const auto variant = std::find_if(variants.begin(), variants.end(),
                                      [&](const Variant& each) { return each.constructor == constructor; });
    if (variant == variants.end() || sort.weight() > heaviest_sort) return false;
    for (std::size_t i = 0; i < variant->fields.size(); ++i)
      pending.emplace_back(&value->fields()[i], variant->fields[i].with(sort.arguments));
  }
  return true;
}

}  // namespace descent
