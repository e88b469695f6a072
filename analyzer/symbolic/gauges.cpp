#include "descent/analyzer/symbolic/gauges.hpp"

#include <set>
#include "descent/analyzer/symbolic/evaluate.hpp"

namespace descent {
namespace {

/// Visits each place in a value, with the number of constructors above it.
template <class Visit>
void for_each_place(const Value& whole, Visit visit) {
  constexpr std::size_t most_places = 20'000;
  std::vector<std::pair<const Value*, std::int64_t>> places{{&whole, 0}};
  for (std::size_t next = 0; next < places.size(); ++next) {
    if (next == most_places) throw Undetermined();
    const auto [value, depth] = places[next];
    visit(*value, depth);
    for (const Value& field : value->fields()) places.emplace_back(&field, depth + 1);
  }
}

std::vector<Value> items_of(const Value& list) {
  std::vector<Value> items;
  for (const Value* rest = &list; rest->constructor() == cons_constructor; rest = &rest->fields()[1])
    items.push_back(rest->fields()[0]);
  return items;
}

Integer count_unseen(const Value& whole, const Value& list) {
  Integer greatest = -1;
  std::vector<Value> others;
  for_each_place(whole, [&](const Value& part, std::int64_t /*depth*/) {
    if (part.is_integer() && part.number() >= 0) {
      greatest = std::max(greatest, part.number());
    } else if (!contains(others, part)) {
      others.push_back(part);
    }
  });
  std::set<Integer> seen;
  for (const Value& item : items_of(list)) {
    std::erase(others, item);
    if (item.is_integer() && item.number() >= 0 && item.number() <= greatest) seen.insert(item.number());
  }
  return greatest + 1 - std::ssize(seen) + std::ssize(others);
}

}  // namespace

std::optional<Term> gauge_by_fields(const Node& gauge, Index constructor, const std::vector<Term>& fields,
                                    Terms& terms) {
  const auto kind = static_cast<Gauge>(gauge.index);
  const auto of = [&](Term field) {
    std::vector<Term> operands = gauge.operands;
    operands.back() = field;
    return terms.rebuild(gauge, std::move(operands));
  };
  const auto greater = [&](Term a, Term b) { return terms.choice(terms.at_most(a, b), b, a); };
  Term total = terms.integer(0);
  if (kind == Gauge::unseen) {
    if (constructor != cons_constructor) return std::nullopt;
    const Term is_news =
        terms.both(terms.is_part(fields[0], gauge.operands[0]), terms.negation(terms.is_item(fields[0], fields[1])));
    return terms.choice(is_news, terms.add(of(fields[1]), -1), of(fields[1]));
  }
  if (kind == Gauge::longest || kind == Gauge::largest) {
    if (constructor != cons_constructor) return total;
    return greater(terms.add(kind == Gauge::longest ? terms.length(fields[0]) : terms.size(fields[0]), 1),
                   of(fields[1]));
  }
  for (const Term field : fields)
    total = kind == Gauge::depth ? greater(total, of(field)) : terms.add(total, of(field));
  return (kind == Gauge::occurrences ? constructor == gauge.detail : !fields.empty()) ? terms.add(total, 1) : total;
}

Integer gauge_of(const Node& gauge, const std::vector<Value>& operands, const Program& program) {
  const auto kind = static_cast<Gauge>(gauge.index);
  if (kind == Gauge::unseen) return count_unseen(operands[0], operands[1]);
  Integer total = 0;
  if (kind == Gauge::longest || kind == Gauge::largest) {
    for (const Value& item : items_of(operands[0]))
      total = std::max(total, (kind == Gauge::longest ? length_of(item, program) : size_of(item, program)) + 1);
    return total;
  }
  for_each_place(operands[0], [&](const Value& part, std::int64_t depth) {
    if (kind == Gauge::depth) {
      total = std::max(total, Integer(depth));
    } else if (kind == Gauge::occurrences ? part.constructor() == gauge.detail : !part.fields().empty()) {
      total = total + 1;
    }
  });
  return total;
}

bool is_part_of(const Value& part, const Value& whole) {
  bool is_found = false;
  for_each_place(whole, [&](const Value& here, std::int64_t /*depth*/) {
    is_found = is_found || here == part ||
               (here.is_integer() && part.is_integer() && part.number() >= 0 && part.number() <= here.number());
  });
  return is_found;
}

}  // namespace descent
