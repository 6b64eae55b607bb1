#include "cli/parameter_help.hpp"

#include "model/keys.hpp"
#include "model/rules.hpp"
#include "report/table.hpp"

namespace hubfront::cli {

std::string parameter_help() {
  const Parameters defaults = spelled_out({});
  Table table{{"key", "default", "meaning"}, {}, ""};
  for (const Key<Parameters>& key : parameter_keys())
    table.rows.push_back({key.name, key.text(defaults), key.meaning});
  return "Keys of --set, which replace the instance's values; null is no limit:\n" + table.text("  ");
}

}  // namespace hubfront::cli
