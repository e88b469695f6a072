#include <variant>

#include <array>
#include "descent/model/value.hpp"

namespace descent {
namespace {

bool fits_plain_syntax(const Constructor& constructor) {
  constexpr std::array<std::string_view, 23> breaks{"->",     "\u0085", "\u00A0", "\u1680", "\u2000", "\u2001",
                                                    "\u2002", "\u2003", "\u2004", "\u2005", "\u2006", "\u2007",
                                                    "\u2008", "\u2009", "\u200A", "\u2028", "\u2029", "\u202F",
                                                    "\u205F", "\u3000", "\uFEFF", "\u2192", "\x1A"};
  const std::string& name = constructor.name;
  return !name.empty() && !name.starts_with('|') && name.find_first_of("(),\" \t\n\v\f") == std::string::npos &&
         std::none_of(breaks.begin(), breaks.end(),
                      [&](std::string_view part) { return name.find(part) != std::string::npos; });
}

/// Some names of rewrite systems cannot stand in `f(a, b)`. Then terms are written as in ARI.
bool needs_ari_syntax(const Program& program) {
  return program.is_rewrite_system() && !std::all_of(program.constructors.begin() + builtin_constructors,
                                                     program.constructors.end(), fits_plain_syntax);
}

std::string ari_name(const std::string& name) {
  if (name.find('|') == std::string::npos) return "|" + name + "|";
  std::string quoted = "\"";
  for (const char c : name) quoted.append(c == '"' ? 2 : 1, c);
  return quoted + '"';
}

class Printer {
 public:
  Printer(const Program& program, Budget& budget)
      : program_(program), budget_(budget), ari_(needs_ari_syntax(program)) {}

  std::string print(const Value& value) {
    pending_.emplace_back(&value);
    return finish();
  }

  std::string print(const Invocation& call) {
    apply(program_.functions[call.function].name, call.arguments, !program_.is_rewrite_system());
    return finish();
  }

 private:
  std::string finish() {
    while (!pending_.empty()) {
      const Item item = pending_.back();
      pending_.pop_back();
      budget_.spend();
      budget_.make_room(text_, 64);
      if (const auto* const punctuation = std::get_if<const char*>(&item)) {
        text_ += *punctuation;
      } else {
        begin(*std::get<const Value*>(item));
      }
    }
    return std::move(text_);
  }

  void begin(const Value& value) {
    if (value.is_integer()) {
      budget_.afford(8 * value.number().bytes());
      text_ += value.number().to_string();
    } else if (value.constructor() == cons_constructor) {
      begin_list(value);
    } else {
      apply(program_.constructors[value.constructor()].name, value.fields(), false);
    }
  }

  void begin_list(const Value& list) {
    std::vector<const Value*> items;
    const Value* rest = &list;
    for (; rest->constructor() == cons_constructor; rest = &rest->fields()[1]) items.push_back(rest->fields().data());
    const bool proper = rest->constructor() == nil_constructor;
    if (!proper) items.push_back(rest);
    text_ += proper ? "[" : "(";
    enqueue(items, proper ? ", " : " :: ", proper ? "]" : ")");
  }

  void apply(const std::string& name, std::span<const Value> arguments, bool always_bracket) {
    const std::string head = ari_ ? ari_name(name) : name;
    if (arguments.empty() && !always_bracket) {
      text_ += head;
      return;
    }
    text_ += ari_ ? "(" + head + " " : head + "(";
    std::vector<const Value*> items;
    for (const Value& argument : arguments) items.push_back(&argument);
    enqueue(items, ari_ ? " " : ", ", ")");
  }

  void enqueue(const std::vector<const Value*>& items, const char* separator, const char* closer) {
    pending_.emplace_back(closer);
    for (std::size_t i = items.size(); i-- > 0;) {
      pending_.emplace_back(items[i]);
      if (i > 0) pending_.emplace_back(separator);
    }
  }

  using Item = std::variant<const Value*, const char*>;

  const Program& program_;
  Budget& budget_;
  bool ari_;
  std::vector<Item> pending_;
  std::string text_;
};

}  // namespace

std::string to_text(const Value& value, const Program& program, Budget& budget) {
  return Printer(program, budget).print(value);
}

std::string to_text(const Invocation& call, const Program& program) {
  Budget unlimited;
  return Printer(program, unlimited).print(call);
}

bool is_printable(const Invocation& call) {
  constexpr std::size_t most_parts = 2000;
  std::vector<const Value*> parts;
  for (const Value& argument : call.arguments) parts.push_back(&argument);
  for (std::size_t next = 0; next < parts.size() && parts.size() <= most_parts; ++next) {
    for (const Value& field : parts[next]->fields()) parts.push_back(&field);
  }
  return parts.size() <= most_parts;
}

}  // namespace descent
