#include <doctest/doctest.h>

#include "descent/src/read/text/decode.hpp"
#include "support/helpers.hpp"

using namespace descent;
using namespace descent::testing;

TEST_CASE("wrong names are refused with their position and a suggestion") {
  CHECK(refusal("def ack(m) =\n  akc(m)") == "2:3: unknown function 'akc' (did you mean 'ack'?)");
  CHECK(refusal("def f(größe) = größe + grösse") == "1:24: unknown variable 'grösse' (did you mean 'größe'?)");
  CHECK(refusal("data T = Leaf def f(x) = Laef") == "1:26: unknown constructor 'Laef' (did you mean 'Leaf'?)");
  CHECK_HAS(refusal("def f(x) = 1\ndef f(y) = 2"), "2:5: function 'f' is defined twice");
  CHECK_HAS(refusal("data T = A | A def f(x) = 1"), "1:14: constructor 'A' is defined twice");
  CHECK_HAS(refusal("def f(x, x) = 1"), "1:10: variable 'x' is bound twice");
  CHECK_HAS(refusal("def f(p) = let (a, _ as a) = p in a"), "1:25: variable 'a' is bound twice");
  CHECK_HAS(refusal("def f(x) = f(1, 2)"), "1:12: 'f' takes 1 argument, but is given 2");
  CHECK_HAS(refusal("def f(x) = min(x)"), "'min' takes 2 arguments, but is given 1");
  CHECK_HAS(refusal("data T = N(a, b) def f(x) = match x with N(a) -> a end"), "'N' takes 2 fields, but is given 1");
  CHECK_HAS(refusal("def f((x, y), x) = 1"), "variable 'x' is bound twice");
  CHECK_HAS(refusal("def f(p) = match p with (x, 0) | (0, y) -> 1 end"), "do not bind the same names");
  CHECK_HAS(refusal("def f(x) = let def g() = 1 def g() = 2 in g()"), "1:32: function 'g' is defined twice");
  CHECK_HAS(refusal("def f(xs) = reverse_onto([], xs)"), "unknown function 'reverse_onto'");
  CHECK_HAS(refusal("def f(xs) = depth(xs)"), "unknown function 'depth'");
  CHECK_HAS(refusal("def f(xs) = revers(xs)"), "did you mean 'reverse'");
  CHECK_HAS(refusal("def f(x) = (let y = 1 in y) + y"), "1:31: unknown variable 'y'");
  CHECK_HAS(refusal("# nothing\n"), "the file has no functions");
}

TEST_CASE("habits from other languages get a message that names the fix") {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"def f(x) = if x = 0 then 1 else 2", "write '=='"},
      {"def f(x) = x && x", "write 'and'"},
      {"def f(x) = x || x", "write 'or'"},
      {"def f(x) = match x with _ -> x || x end", "write 'or'"},
      {"def f(x) = !x", "write 'not'"},
      {"def f(x) = x <> 1", "write '!='"},
      {"-- the identity\ndef f(x) = x", "a comment starts with '#'"},
      {"def f(x) = x -- identity", "a comment starts with '#'"},
      {"def f(x) = x -- the identity", "a comment starts with '#'"},
      {"def f(x) = x\n// next\ndef g(x) = x", "a comment starts with '#'"},
      {"(* OCaml *) def f(x) = x", "a comment starts with '#'"},
      {"def f(x) = match x with _ -> 1\ndef g(x) = x", "closed by 'end'"},
      {"def f(x) = match x with _ -> 1", "closed by 'end'"},
      {"def f(x) = match x with _ => 1 end", "write '->'"},
      {"f(x) = x", "starts with 'def'"},
      {"def f(x) = x\ng(x) = x", "starts with 'def'"},
      {"fun f(x) = x", "starts with 'def'"},
      {"def f(X) = X", "lower-case"},
      {"def f(x) = match x with H :: T -> 1 end", "lower-case"},
      {"def f(x) = if x then 1", "needs an 'else'"},
      {"def f(x) = if x then 1 elif x then 2 else 3", "write 'else if'"},
      {"def f(x) = 0 < x < 9", "do not chain"},
      {"def f(x) = 1.5", "all numbers are integers"},
      {"def f(x: integer) = x", "a kind is int"},
      {"def f(x: int(nat)) = x", "only 'list' takes"},
      {"data T = A(x: Tre) data Tree = B def f(x) = x", "did you mean 'Tree'"},
      {"def f(x) requires result = x", "unknown variable 'result'"},
      {"def f(x) = x lemma l(x) ensures true = true", "a lemma has no result"},
      {"def f(x) = f x", "arguments go in brackets"},
      {"def f(end) = 1", "is a keyword"},
      {"def f(x) = match x with _ -> (1 + f(x) end", "the '(' in line 1, column 30 is not closed"},
      {"def f(n) = (\ndef g(n) = n", "the '(' in line 1, column 12 is not closed"},
      {"def f(n) =\ndef g(n) = n", "the definition before this is not complete"},
      {"def f(n) = if (n > 0 then 1 else 2", "the '(' in line 1, column 15 is not closed"},
      {"def f(xs) = match xs with x :: r -> f(r) @ [x] end", "write '++'"},
      {"def f(c) = c.depth", "take the value apart with a pattern"},
      {"def f(c) = c.1", "take the value apart with a pattern"},
      {"def f(g, h) = g . h", "to compose functions"},
      {"def f(x) = x ^ 2", "no power operator"},
      {"def f(x) = y where y = x", "'let def f(x) = ... in ...'"},
      {"def f(x) = let g y = y in g(x)", "'let def f(x) = ... in ...'"},
      {"def f(0) = 1\ndef f(n) = n", "one 'def' with a 'match'"},
      {"def f 0 = 1", "one 'def' with a 'match'"},
      {"f :: Int -> Int\nf 0 = 1", "its cases are a 'match'"},
      {"def f(xs) = foldl(\\a b -> a, 0, xs)", "'\\(a, b) -> ...'"},
      {"data Maybe a = Nothing | Just a", "a data type has no parameters"},
      {"data Maybe = Nothing | Just a", "fields go in brackets"},
      {"def f(m: Maybe a) = m", "only the name of a data type"},
      {"def f(n) = [1..n]", "range(1, n + 1)"},
      {"def f(xs) = [x | x <- xs]", "no comprehensions"},
      {"def f(x) = 'ab'", "a character is written"},
      {"def f(x) = True", "did you mean 'true'"}};
  for (const auto& entry : cases) CHECK_HAS(refusal(entry.first), entry.second);
}

TEST_CASE("the words of contracts and hints are still names") {
  const Input input = parse(
      "def private(requires, result, int) = ensures(requires) def ensures(decreases) = lemma(decreases) def lemma(x) = "
      "x");
  CHECK(input.program()->functions.size() == 3);
  CHECK(input.program()->hints.empty());
  CHECK_FALSE(input.program()->functions[0].has_contract());
}

TEST_CASE("no part of a file is skipped") {
  CHECK_HAS(refusal("def f(x) = x $"), "1:14:");
  CHECK_HAS(refusal("def f(x) = x)"), "1:13:");
  CHECK_HAS(refusal("def f(x😀) = 1"), "1:7:");
  std::string many;
  for (int i = 0; i < 1000; ++i)
    many += "def f" + std::to_string(i) + "(x) = f" + std::to_string((i + 1) % 1000) + "(x)\n";
  CHECK(parse(many).program()->sites.size() == 1000);
  for (std::size_t line = 195; line < 205; ++line) {  // Somewhere here a batch of the parser ends.
    std::string broken = many;
    broken.insert(broken.find("\ndef f" + std::to_string(line) + "("), " +");
    CHECK_HAS(refusal(broken), std::to_string(line + 1) + ":1: expected an expression, found 'def'");
  }
}

TEST_CASE("what is outside constructor systems is refused by name") {
  const std::string ari = "(fun f 1) (fun a 0) ";
  CHECK_HAS(refusal(ari + "(rule (f (f x)) x)", Format::ari), "1:30: not supported: defined symbols inside patterns");
  CHECK_HAS(refusal("(format CTRS oriented)", Format::ari), "conditions");
  CHECK_HAS(refusal("(format TRS) (fun + 2 :theory AC)", Format::ari), "equational theories");
  CHECK_HAS(refusal("(format CSTRS)", Format::ari), "context-sensitive");
  CHECK_HAS(refusal("(format higher-order)", Format::ari), "higher-order");
  CHECK_HAS(refusal(ari + "(rule (f x) y)", Format::ari), "variable 'y' does not occur on the left");
  CHECK_HAS(refusal(ari + "(rule x a)", Format::ari), "the left side of a rule is the variable");
  CHECK_HAS(refusal(ari + "(rule (f x) (f a a))", Format::ari), "'f' takes 1 argument, but is given 2");
  CHECK_HAS(refusal(ari + "(rlue (f x) a)", Format::ari), "did you mean 'rule'");
  CHECK_HAS(refusal(ari + "(rule (f x) a", Format::ari), "found the end of the file");
  CHECK_HAS(refusal("(VAR x) (RULES f(x) -> x | x -> a)", Format::trs), "conditions");
  CHECK_HAS(refusal("(THEORY (AC f)) (RULES a -> b)", Format::trs), "theories");
  CHECK_HAS(refusal("(STRATEGY OUTERMOST) (RULES a -> b)", Format::trs), "outermost");
  CHECK_HAS(refusal("(STRATEGY CONTEXTSENSITIVE (f 1)) (RULES a -> b)", Format::trs), "context-sensitive");
  CHECK_HAS(refusal("(RULES a -> b) (RULE b -> a)", Format::trs), "did you mean 'RULES'");
  CHECK_HAS(refusal("(RULES a -> b) (LOOPS b -> a)", Format::trs), "unknown section");
  CHECK_HAS(refusal("<problem><trs/><strategy>OUTERMOST</strategy></problem>", Format::xml), "outermost");
  CHECK_HAS(refusal("<problem><trs><rules><rule><conditions/></rule></rules></trs></problem>", Format::xml),
            "conditions");
  CHECK_HAS(refusal("<problem><trs><higherOrderSignature/></trs></problem>", Format::xml), "higher-order");
  CHECK_HAS(refusal("<problem>\n<trs></problem>", Format::xml), "2:8: malformed XML");
}

TEST_CASE("names in rewrite systems may be quoted, or have dashes next to arrows") {
  CHECK(parse("(fun |f x| 1) (fun |0| 0) (rule (|f x| 0) |0| :cost 0)", Format::ari)
            .program()
            ->functions.at(0)
            .clauses.at(0)
            .is_free);
  const Input input = parse("(VAR x) (RULES -(x)->is-zero(x) a->=b)", Format::trs);
  CHECK(input.program()->functions.at(0).name == "-");
  CHECK(input.program()->functions.at(1).clauses.at(0).is_free);
}

TEST_CASE("every encoding and line end gives the same text, in pieces of any size") {
  using namespace std::string_literals;
  const std::vector<std::string> files{"a é\n€\n",
                                       "\uFEFFa é\r\n€\r\n",
                                       "a é\r€\r",
                                       "a \xE9\r\n\x80\r\n",
                                       "\xFF\xFE"
                                       "a\0 \0\xE9\0\r\0\n\0\xAC\x20\n\0"s,
                                       "\0a\0 \0\xE9\0\n\x20\xAC\0\n"s};
  for (const std::string& bytes : files) {
    for (std::size_t piece = 1; piece <= bytes.size(); ++piece) {
      Decoder decoder;
      std::string text;
      for (std::size_t at = 0; at < bytes.size(); at += piece)
        text += decoder.decode(bytes.substr(at, piece), false).text();
      CHECK(text + decoder.decode("", true).text() == "a é\n€\n");
    }
  }
  CHECK(decode("\xFF\xFE\x3D\xD8\x00\xDE"s).text() == "😀");
  CHECK_HAS(refusal_of([] { return decode("é é\nab\xFF"); }), "2:3: the file is UTF-8, but");
  CHECK_HAS(refusal_of([] {
              return decode(
                  "\xFF\xFE"
                  "a\0\x00\xDC"s);
            }),
            "not valid UTF-16");
  CHECK_HAS(refusal_of([] { return decode("ELF\1\0\0"s); }), "not a text file");
}

TEST_CASE("carets count characters, keep tabs, and fit long lines") {
  const Source source("\tπ + oops");
  CHECK(source.excerpt({6, 10}).carets == "\t    ^^^^");
  const Excerpt far = Source(std::string(5000, 'a') + "!" + std::string(5000, 'b')).excerpt({5000, 5001});
  CHECK(far.position.column == 5001);
  CHECK(far.line.size() < 200);
  CHECK(far.line.at(far.carets.find('^')) == '!');
}
