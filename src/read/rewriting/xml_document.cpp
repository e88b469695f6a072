#include "descent/src/read/rewriting/xml_document.hpp"

#include <expat.h>
#include <fmt/format.h>
#include <exception>
#include <memory>

namespace descent {
namespace {

class DocumentBuilder {
 public:
  DocumentBuilder(const Source& source, Budget& budget) : source_(source), budget_(budget) {
    if (!parser_) throw std::bad_alloc();
    XML_SetUserData(parser_.get(), this);
    XML_SetElementHandler(
        parser_.get(), [](void* self, const char* name, const char**) { handle<&DocumentBuilder::open>(self, name); },
        [](void* self, const char*) { handle<&DocumentBuilder::close>(self); });
    XML_SetCharacterDataHandler(parser_.get(), [](void* self, const char* text, int length) {
      handle<&DocumentBuilder::add_text>(self, std::string_view(text, static_cast<std::size_t>(length)));
    });
    XML_SetSkippedEntityHandler(parser_.get(),
                                [](void* self, const char*, int) { handle<&DocumentBuilder::refuse_entity>(self); });
    XML_SetExternalEntityRefHandler(parser_.get(),
                                    [](XML_Parser parser, const char*, const char*, const char*, const char*) {
                                      handle<&DocumentBuilder::refuse_entity>(XML_GetUserData(parser));
                                      return 0;
                                    });
  }

  std::deque<XmlElement> build() {
    constexpr std::size_t piece_bytes = std::size_t{1} << 20U;
    // XML allows nothing before its declaration, but editors leave blank lines there.
    std::string_view rest = trim(source_.text());
    start_ = source_.span_of(rest).begin;
    while (!rest.empty()) {
      budget_.check();
      const std::string_view piece = rest.substr(0, piece_bytes);
      rest.remove_prefix(piece.size());
      if (XML_Parse(parser_.get(), piece.data(), static_cast<int>(piece.size()), rest.empty() ? 1 : 0) == XML_STATUS_OK)
        continue;
      if (failure_) std::rethrow_exception(failure_);
      throw source_.error(here(), fmt::format("malformed XML: {}", XML_ErrorString(XML_GetErrorCode(parser_.get()))));
    }
    return std::move(elements_);
  }

 private:
  /// No exception may pass through Expat.
  template <auto method, class... Arguments>
  static void handle(void* pointer, Arguments... arguments) {
    auto& self = *static_cast<DocumentBuilder*>(pointer);
    try {
      if (!self.failure_) (self.*method)(arguments...);
    } catch (...) {
      self.failure_ = std::current_exception();
      XML_StopParser(self.parser_.get(), XML_FALSE);
    }
  }

  [[nodiscard]] Span here() const {
    const Index begin = start_ + static_cast<Index>(std::max<XML_Index>(XML_GetCurrentByteIndex(parser_.get()), 0));
    return {begin, begin + static_cast<Index>(XML_GetCurrentByteCount(parser_.get()))};
  }

  void open(std::string_view name) {
    budget_.spend(20);
    Span span = here();
    if (source_.text(span).starts_with('<')) span = {span.begin + 1, span.begin + 1 + count_of(name)};
    XmlElement& element = elements_.emplace_back(XmlElement{std::string(name), span});
    open_.back()->children.push_back(&element);
    open_.push_back(&element);
  }

  void close() { open_.pop_back(); }

  void add_text(std::string_view text) {
    budget_.spend(4);
    XmlElement& element = *open_.back();
    if (element.text.empty() && trim(text).empty()) return;
    element.text_span = {element.text.empty() ? here().begin : element.text_span.begin, here().end};
    budget_.make_room(element.text, text.size());
    element.text += text;
  }

  void refuse_entity() {
    throw source_.error(here(), "this entity is not defined in the file", "descent reads no other file on its behalf");
  }

  const Source& source_;
  Budget& budget_;
  /// The source is decoded already, whatever it declares.
  std::unique_ptr<XML_ParserStruct, decltype(&XML_ParserFree)> parser_{XML_ParserCreate("UTF-8"), XML_ParserFree};
  std::deque<XmlElement> elements_{1};
  std::vector<XmlElement*> open_{&elements_.front()};
  Index start_ = 0;
  std::exception_ptr failure_;
};

}  // namespace

std::deque<XmlElement> parse_xml(const Source& source, Budget& budget) {
  return DocumentBuilder(source, budget).build();
}

}  // namespace descent
