#include "descent/src/report/page.hpp"

#include <array>

#include "descent/src/embedded/files.hpp"
#include "descent/src/report/escape.hpp"
#include "descent/src/report/json.hpp"
#include "descent/src/report/text.hpp"

namespace descent {
namespace {

std::string_view web_file(std::string_view name) { return embedded_file(page_files(), name).value(); }

/// In a script element, `<` could begin its end tag.
std::string safe_in_script(std::string_view json) {
  std::string safe;
  for (const char c : json) safe += c == '<' ? std::string_view("\\u003c") : std::string_view(&c, 1);
  return safe;
}

/// Puts the style, the data and the scripts into the markup. The scripts become one module, so they lose their imports.
std::string self_contained(std::string_view name, std::string_view title, std::string_view data,
                           const std::vector<std::string_view>& scripts) {
  std::string script;
  for (const std::string_view file : scripts) {
    std::string_view text = web_file(file);
    for (std::size_t at = 0; (at = text.find("\nimport {")) != std::string_view::npos;
         text.remove_prefix(text.find(";\n", at) + 1))
      script += text.substr(0, at);
    script += text;
  }
  // In the order in which they stand in the markup. What has been filled in is never searched again.
  const std::array<std::pair<std::string, std::string>, 4> parts{{
      {"<title>descent</title>", "<title>" + xml_text(title) + " – descent</title>"},
      {R"(<link rel="stylesheet" href="page.css">)", fmt::format("<style>\n{}</style>", web_file("page.css"))},
      {"<!-- data -->", fmt::format(R"(<script id="data" type="application/json">{}</script>)", safe_in_script(data))},
      {fmt::format(R"(<script type="module" src="{}"></script>)", scripts.back()),
       fmt::format("<script type=\"module\">\n{}</script>", script)},
  }};
  std::string html;
  std::string_view rest = web_file(name);
  for (const auto& [placeholder, content] : parts) {
    const std::size_t at = rest.find(placeholder);
    if (at == std::string_view::npos) throw std::logic_error("the page's markup lacks a placeholder");
    html.append(rest.substr(0, at)).append(content);
    rest.remove_prefix(at + placeholder.size());
  }
  return html.append(rest);
}

}  // namespace

std::string explanation_page(std::string_view title, std::string_view data) {
  return self_contained("page.html", title, data,
                        {"model.js", "draw.js", "notes.js", "stepper.js", "workbench.js", "closure.js", "rounds.js",
                         "graphs.js", "abstractions.js", "why.js", "views.js", "page.js"});
}

std::string comparison_page(std::string_view lines) {
  Json data;
  data.array_of_lines(lines);
  return self_contained("compare.html", "Comparison", data.line(), {"model.js", "draw.js", "compare.js"});
}

}  // namespace descent
