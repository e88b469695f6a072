#include "descent/src/read/smtlib/theories.hpp"

#include <set>

namespace descent {

std::optional<Sort> result_of_foreign(std::string_view name, const Sort* first) {
  static const std::set<std::string_view> predicates{
      "is_int",       "bvult",        "bvule",        "bvugt",        "bvuge",        "bvslt",     "bvsle",
      "bvsgt",        "bvsge",        "bvnego",       "bvuaddo",      "bvsaddo",      "bvumulo",   "bvsmulo",
      "str.<",        "str.<=",       "str.prefixof", "str.suffixof", "str.contains", "str.in_re", "str.in.re",
      "str.is_digit", "seq.prefixof", "seq.suffixof", "seq.contains", "seq.in.re",    "fp.leq",    "fp.lt",
      "fp.geq",       "fp.gt",        "fp.eq",        "set.member",   "set.subset",   "bag.member"};
  static const std::set<std::string_view> counts{"to_int",  "bv2nat",      "bv2int",     "ubv_to_int", "sbv_to_int",
                                                 "str.len", "str.indexof", "str.to_int", "str.to.int", "str.to_code",
                                                 "seq.len", "seq.indexof", "set.card",   "bag.count"};
  static const std::set<std::string_view> others{
      "concat",       "extract", "repeat",    "zero_extend", "sign_extend", "rotate_left",
      "rotate_right", "int2bv",  "int_to_bv", "int.to.str",  "to_fp",       "to_fp_unsigned",
      "fp",           "char",    "const",     "RNE",         "RNA",         "RTP",
      "RTN",          "RTZ",     "+oo",       "-oo",         "+zero",       "-zero",
      "NaN"};
  const bool has_items = first != nullptr && first->kind == Sort::Kind::opaque && !first->arguments.empty();
  if (predicates.contains(name) || name.starts_with("fp.is")) return boolean_sort;
  if (counts.contains(name)) return integer_sort;
  if (name == "/" || name == "to_real" || name == "fp.to_real") return opaque_sort("Real");
  if (name == "select" || name == "seq.nth") return has_items ? std::optional(first->arguments.back()) : std::nullopt;
  if (name == "store" || name == "seq.++" || name == "seq.extract") return has_items ? *first : opaque_sort("_");
  for (const std::string_view prefix : {"bv", "str.", "re.", "seq.", "fp.", "set.", "bag.", "round"}) {
    if (name.starts_with(prefix)) return opaque_sort("_");
  }
  return others.contains(name) ? std::optional(opaque_sort("_")) : std::nullopt;
}

}  // namespace descent
