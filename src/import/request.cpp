// Hands the flags that choose a reading to the tables that they are for.
#include <fmt/format.h>

#include <algorithm>

#include "import/import.hpp"
#include "model/words.hpp"

namespace hubfront {

void ImportRequest::choose(const std::string& flag, const std::string& text) {
  const std::size_t equals = text.find('=');
  const std::string target = text.substr(0, equals);
  const std::string value = equals == std::string::npos ? "" : text.substr(equals + 1);
  std::string name = flag == "column" ? target.substr(0, target.find('.')) : target;
  std::ranges::replace(name, '_', '-');
  std::vector<std::string> names;
  TableChoices* choices = nullptr;
  for (std::size_t m = 0; m < matrices.size() + (flag == "column" || flag == "totals" ? 1 : 0); ++m) {
    TableChoices& table = m < matrices.size() ? matrices[m].choices : nodes.choices;
    if (flag == "unreachable" && m == 0) continue;
    names.push_back(table.table);
    if (name == table.table) choices = &table;
  }
  if (choices == nullptr)
    throw InputError(fmt::format("{}; it starts with the table, as in --{} {}",
                                 unknown_word("table", name, names), flag,
                                 names[0] + (flag == "transpose" || flag == "mirror" ? ""
                                             : flag == "column"                      ? ".value=HEADING"
                                                                                     : "=VALUE")));
  choices->is_set = true;
  if (flag != "column") return choices->set(flag, value);

  const std::string key =
      target.find('.') == std::string::npos ? "value" : target.substr(target.find('.') + 1);
  std::vector<std::string> keys{"origin", "destination", "value", "low", "mode", "high"};
  if (choices == &nodes.choices) {
    keys = node_key_names();
    keys.insert(keys.end(), {"id", "geometry"});
    for (const Key<Node>& fuzzy : node_keys()) {
      if (fuzzy.type() != KeyType::fuzzy) continue;
      for (const char* part : {".low", ".mode", ".high"}) keys.push_back(fuzzy.name + std::string(part));
    }
  }
  if (std::ranges::count(keys, key) == 0) throw InputError(unknown_word("key", key, keys));
  if (equals == std::string::npos)
    throw InputError(fmt::format("{} is not of the form TABLE.KEY=HEADING", in_quotes(text)));
  choices->columns[key] = value;
}

}  // namespace hubfront
