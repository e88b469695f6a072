#include "descent/src/read/text/json_tree.hpp"

#include <doctest/doctest.h>

using namespace descent;

TEST_CASE("a JSON tree holds each kind of value") {
  const JsonTree tree(R"({"a": [null, true, 18446744073709551615, -3, 0.5, "x\u0000y", {}], "b": "a", "a": 1})");
  REQUIRE(tree.root() != nullptr);
  const auto& items = *tree.root()->member("a")->as<JsonValue::Array>();
  REQUIRE(items.size() == 7);
  CHECK(items[0]->as<std::monostate>() != nullptr);
  CHECK(*items[1]->as<bool>());
  CHECK(*items[2]->as<std::uint64_t>() == UINT64_MAX);
  CHECK(*items[3]->as<std::int64_t>() == -3);
  CHECK(*items[4]->as<double>() == 0.5);
  CHECK(*items[5]->as<std::string>() == std::string("x\0y", 3));
  CHECK(items[6]->member("a") == nullptr);
  CHECK(items[5]->member("a") == nullptr);
  CHECK(*tree.root()->member("b")->as<std::string>() == "a");
}

TEST_CASE("text that is not JSON has an error with its offset") {
  const std::pair<std::string, std::size_t> cases[] = {
      {"", 0}, {"[1, ", 4}, {"{\"a\" 1}", 5}, {"{} {}", 3}, {std::string("{}\0{}", 5), 2}};
  for (const auto& [text, offset] : cases) {
    const JsonTree tree(text);
    CHECK(tree.root() == nullptr);
    CHECK(!tree.error().empty());
    CHECK(tree.error_offset() == offset);
  }
}

TEST_CASE("a JSON tree of any depth is built and dropped without recursion") {
  const JsonTree tree(std::string(500'000, '[') + std::string(500'000, ']'));
  REQUIRE(tree.root() != nullptr);
  CHECK(tree.root()->as<JsonValue::Array>()->size() == 1);
}
