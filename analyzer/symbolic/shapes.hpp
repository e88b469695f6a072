#pragma once

#include <map>
#include "descent/model/value.hpp"
#include "descent/solver/random.hpp"

namespace descent {

/// A guess at the types of a program, which has none. Places that can hold the same value are merged, and each has the
/// constructors and integers that the code tests or builds there. It only guides searches, so it may be wrong.
class Shapes {
 public:
  using Shape = Index;

  explicit Shapes(const Program& program);

  [[nodiscard]] Shape parameter(Index function, Index position) const {
    return find(first_shape_[function] + 1 + position);
  }
  [[nodiscard]] Shape result(Index function) const { return find(first_shape_[function]); }
  /// Nothing is known to say otherwise.
  [[nodiscard]] bool is_number(Shape shape) const { return nodes_[shape].is_number || nodes_[shape].fields.empty(); }
  [[nodiscard]] bool is_used_as_number(Shape shape) const { return nodes_[shape].is_number; }
  /// With the shapes of their fields.
  [[nodiscard]] std::map<Index, std::vector<Shape>> constructors(Shape shape) const;

  /// With about that many constructors that have fields. `earlier` lets it repeat a part, as many loops need.
  [[nodiscard]] Value random_value(Shape shape, Index size, const std::vector<Integer>& numbers, Random& random,
                                   std::multimap<Shape, Value>& earlier, Index depth = 0) const;
  /// With the least value of the right shape in place of each integer that stands where none belongs.
  [[nodiscard]] Value repaired(const Value& value, Shape shape) const;

 private:
  struct Node {
    Shape parent = no_index;
    bool is_number = false;
    std::map<Index, std::vector<Shape>> fields{};
  };

  [[nodiscard]] Shape find(Shape shape) const;
  Shape fresh(bool is_number = false);
  Shape merge(Shape a, Shape b);
  std::vector<Shape> fields_of(Shape shape, Index constructor);
  Shape constructed(Index constructor, const std::vector<Shape>& fields);
  Shape of_pattern(Index id);
  Shape of_sort(const Sort& sort, std::map<Sort, Shape>& known);
  void take_from_sorts();
  Shape of_expression(Index id);
  Shape of_primitive(Primitive primitive, const std::vector<Shape>& operands);

  const Program& program_;
  std::vector<Node> nodes_;
  /// Of each function: its result, and then its parameters.
  std::vector<Shape> first_shape_;
  std::vector<Shape> slots_;
  std::map<Index, Shape> data_types_;
};

}  // namespace descent
