#include "report/page.hpp"

#include "report/embedded.hpp"
#include "report/page_data.hpp"
#include "report/table.hpp"

namespace hubfront {
namespace {

/// Replaces each {{name}} of the template, once: what is put in is not looked at again.
std::string filled(std::string_view text, const std::map<std::string, std::string_view>& values) {
  std::string page;
  for (std::size_t open = 0; (open = text.find("{{")) != std::string_view::npos;) {
    const std::size_t close = text.find("}}", open);
    page.append(text.substr(0, open)).append(values.at(std::string(text.substr(open + 2, close - open - 2))));
    text.remove_prefix(close + 2);
  }
  return page.append(text);
}

}  // namespace

std::string report_page(const Briefing& briefing) {
  const std::string& name = briefing.instance.name;
  const std::string title = xml_escaped(name.empty() ? "Hub networks" : name);
  const std::string data = page_data(briefing);
  std::map<std::string, std::string_view> values = embedded_files();
  values["title"] = title;
  values["data"] = data;
  return filled(values.at("page.html"), values);
}

}  // namespace hubfront
