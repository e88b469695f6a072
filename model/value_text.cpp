#include <variant>

#include <array>
#include <cctype>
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

std::string smtlib_name(const std::string& name) {
  constexpr std::array<std::string_view, 9> reserved{"_",      "!",     "as",  "let",   "exists",
                                                     "forall", "match", "par", "lambda"};
  const auto is_simple = [](unsigned char c) {
    return std::isalnum(c) != 0 ||
           std::string_view("~!@$%^&*_-+=<>.?/").find(static_cast<char>(c)) != std::string_view::npos;
  };
  const bool looks_like_number =
      name.empty() || std::isdigit(static_cast<unsigned char>(name[name.size() > 1 && name[0] == '-' ? 1 : 0])) != 0;
  return std::all_of(name.begin(), name.end(), is_simple) && !looks_like_number && !contains(reserved, name)
             ? name
             : "|" + name + "|";
}

class Printer {
 public:
  Printer(const Program& program, Budget& budget)
      : program_(program), budget_(budget), ari_(needs_ari_syntax(program) || program.is_smtlib) {}

  std::string print(const Value& value) {
    pending_.emplace_back(&value);
    return finish();
  }

  std::string print(const Invocation& call) {
    const Function& function = program_.functions[call.function];
    const auto item = [&](const Spelling::Argument& piece) {
      return piece.parameter == no_index ? Item(piece.text.c_str()) : Item(&call.arguments[piece.parameter]);
    };
    std::vector<Item> items;
    if (!program_.is_rewrite_system() && !program_.is_smtlib) {
      const std::vector<Spelling::Argument> pieces = function.pieces_of_call();
      std::transform(pieces.rbegin(), pieces.rend(), std::back_inserter(pending_), item);
      return finish();
    }
    if (!function.spelling) {
      for (const Value& argument : call.arguments) items.emplace_back(&argument);
      apply(function.name, items);
      return finish();
    }
    const Spelling& spelling = *function.spelling;
    if (spelling.head) items.push_back(item(*spelling.head));
    std::transform(spelling.arguments.begin(), spelling.arguments.end(), std::back_inserter(items), item);
    apply(spelling.head ? "@" : spelling.callee, items);
    return finish();
  }

 private:
  using Item = std::variant<const Value*, const char*>;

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
      text_ += program_.is_smtlib && value.number() < 0 ? "(- " + (0 - value.number()).to_string() + ")"
                                                        : value.number().to_string();
    } else if (value.constructor() == cons_constructor && !program_.is_smtlib) {
      begin_list(value);
    } else if (program_.constructors[value.constructor()].is_made()) {
      begin_closure(value);
    } else {
      std::vector<Item> fields;
      for (const Value& field : value.fields()) fields.emplace_back(&field);
      apply(program_.constructors[value.constructor()].name, fields);
    }
  }

  void begin_list(const Value& list) {
    std::vector<Item> items;
    const Value* rest = &list;
    for (; rest->constructor() == cons_constructor; rest = &rest->fields()[1])
      items.emplace_back(rest->fields().data());
    const bool proper = rest->constructor() == nil_constructor;
    if (!proper) items.emplace_back(rest);
    text_ += proper ? "[" : "(";
    enqueue(items, proper ? ", " : " :: ", proper ? "]" : ")");
  }

  /// As its lambda, inside a `let` for each variable that it sees.
  void begin_closure(const Value& closure) {
    const Constructor& lambda = program_.constructors[closure.constructor()];
    const bool is_smtlib = program_.is_smtlib;
    const bool needs_brackets = !is_smtlib && (lambda.arity > 0 || lambda.text.starts_with('\\'));
    std::vector<Item> items{needs_brackets ? "(" : ""};
    for (Index i = 0; i < lambda.arity; ++i)
      items.insert(items.end(), {is_smtlib ? "(let ((" : "let ", lambda.selectors[i].c_str(), is_smtlib ? " " : " = ",
                                 &closure.fields()[i], is_smtlib ? ")) " : " in "});
    items.emplace_back(lambda.text.c_str());
    items.insert(items.end(), is_smtlib ? lambda.arity : Index{needs_brackets}, ")");
    pending_.insert(pending_.end(), items.rbegin(), items.rend());
  }

  void apply(const std::string& name, const std::vector<Item>& arguments) {
    std::string head = name;
    if (ari_) head = program_.is_smtlib ? smtlib_name(name) : ari_name(name);
    if (arguments.empty()) {
      text_ += head;
      return;
    }
    text_ += ari_ ? "(" + head + " " : head + "(";
    enqueue(arguments, ari_ ? " " : ", ", ")");
  }

  void enqueue(const std::vector<Item>& items, const char* separator, const char* closer) {
    pending_.emplace_back(closer);
    for (std::size_t i = items.size(); i-- > 0;) {
      pending_.emplace_back(items[i]);
      if (i > 0) pending_.emplace_back(separator);
    }
  }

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
