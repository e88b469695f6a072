#pragma once

#include <deque>
#include "descent/solver/budget.hpp"
#include "descent/src/read/text/source.hpp"

namespace descent {

struct XmlElement {
  std::string name;
  Span span{};
  /// All the text that stands directly in it, from its first character that is not a space. Entities are expanded.
  std::string text{};
  Span text_span{};
  std::vector<const XmlElement*> children{};
};

/// The first element stands for the document. Refuses entities that the file does not define itself.
[[nodiscard]] std::deque<XmlElement> parse_xml(const Source& source, Budget& budget);

}  // namespace descent
