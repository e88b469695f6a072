#pragma once

#include <array>
#include <string_view>

namespace descent::generate {

/// The names of a drafted program, from one walk of life.
struct Vocabulary {
  std::array<std::string_view, 2> functions;
  std::array<std::string_view, 3> counts;
  std::array<std::string_view, 3> lists;
  /// An item of each list.
  std::array<std::string_view, 3> items;
  std::string_view tree;
  std::array<std::string_view, 2> indices;
  std::string_view bound;
  /// Accumulators: a number, and a list.
  std::string_view total;
  std::string_view gathered;
};

// clang-format off
inline constexpr std::array<Vocabulary, 8> vocabularies{{
    {{"deliver", "reload"},  {"fuel", "stops", "crates"},      {"parcels", "returns", "letters"}, {"parcel", "refund", "letter"}, "roads",    {"day", "hour"},     "deadline", "cost",   "log"},
    {{"play", "redeal"},     {"lives", "rounds", "chips"},     {"deck", "hand", "pile"},          {"card", "held", "top"},        "moves",    {"game", "turn"},    "limit",    "score",  "tricks"},
    {{"typeset", "reflow"},  {"pages", "lines", "spaces"},     {"words", "notes", "figures"},     {"word", "note", "figure"},     "outline",  {"row", "column"},   "width",    "ink",    "output"},
    {{"schedule", "retry"},  {"slots", "tries", "credits"},    {"jobs", "backlog", "alarms"},     {"job", "waiting", "alarm"},    "plan",     {"shift", "tick"},   "horizon",  "spent",  "done"},
    {{"harvest", "replant"}, {"seasons", "seeds", "baskets"},  {"beds", "crops", "weeds"},        {"bed", "crop", "weed"},        "orchard",  {"week", "furrow"},  "edge",     "yield",  "store"},
    {{"settle", "audit"},    {"months", "coins", "loans"},     {"bills", "payments", "fees"},     {"bill", "payment", "fee"},     "accounts", {"year", "entry"},   "term",     "balance", "ledger"},
    {{"explore", "retreat"}, {"torches", "steps", "keys"},     {"rooms", "doors", "clues"},       {"room", "door", "clue"},       "maze",     {"floor", "tile"},   "goal",     "gold",   "trail"},
    {{"transmit", "resend"}, {"window", "retries", "tokens"},  {"packets", "replies", "probes"},  {"packet", "reply", "probe"},   "network",  {"frame", "offset"}, "capacity", "bytes",  "sent"}}};
// clang-format on

}  // namespace descent::generate
