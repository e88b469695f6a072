#pragma once

#include <map>
#include "descent/model/program.hpp"
#include "descent/src/read/text/source.hpp"

namespace descent {

/// A kind as it is written.
struct KindText {
  /// Empty for a tuple.
  std::string name;
  std::vector<KindText> parts{};
  Span span{};
};

class FunNames;

/// Turns kinds into ordinary code that tests them, so that no later pass needs to know of them.
class FunKinds {
 public:
  FunKinds(const Source& source, Program& program, FunNames& names)
      : source_(source), program_(program), names_(names) {}

  void declare_constructor(const std::string& type, Index constructor, std::vector<std::optional<KindText>> fields);
  /// An expression that says whether the variable has the kind. It is filled in by `resolve`.
  Index test_later(KindText kind, Index slot);
  // For warnings, where a name may not mean what its writer meant.
  void note_kind(const KindText& kind);
  void note_bare_field(Span name);
  /// Call it when all types and functions are declared. It adds a function for each list, tuple and data type that is
  /// tested.
  void resolve();

 private:
  struct Variant {
    Index constructor;
    std::vector<std::optional<KindText>> fields;
  };
  struct Test {
    KindText kind;
    Index slot;
    Index expression;
    Index owner;
  };

  void warn_of_misreadings() const;
  [[nodiscard]] bool is_known(const KindText& kind, Index owner);
  [[nodiscard]] bool names_a_type(const KindText& kind) const;
  Expression test(const KindText& kind, Index slot);
  std::vector<Variant> variants_of(const KindText& kind);
  void define(Index function, const KindText& kind);
  Index boolean(bool value, Span span);

  const Source& source_;
  Program& program_;
  FunNames& names_;
  std::map<std::string, std::vector<Variant>> types_;
  std::vector<Test> tests_;
  std::map<std::string, Index> functions_;
  std::vector<std::pair<Index, KindText>> undefined_;
  /// The first use of each kind that no data type can hide.
  std::map<std::string, Span> always_builtin_;
  std::vector<Span> bare_naturals_;
};

}  // namespace descent
