// Looks up the places that the column `served_by` names.
#include <fmt/format.h>

#include <algorithm>

#include "import/node_table.hpp"
#include "model/words.hpp"

namespace hubfront {

void resolve_hub_lists(NodeTable& table, const KnownPlaces& places) {
  InputErrors errors;
  for (const auto& [node, cell] : table.hub_lists) {
    // A name may hold a comma itself, so the whole cell comes first, and the other separators next.
    const char* separators = places.contains(cell)                           ? ""
                             : cell.find_first_of(";|") == std::string::npos ? ","
                                                                             : ";|";
    std::vector<int>& hubs = table.nodes[node].served_by.emplace();
    for (const std::string_view label : split_at(cell, separators)) {
      const std::optional<int> hub = places.find(trim(label));
      if (hub && std::ranges::count(hubs, *hub) == 0) hubs.push_back(*hub);
      if (hub || trim(label).empty()) continue;
      errors.add(table.quoted(node),
                 fmt::format("served_by names {}, which is neither the name nor the identifier of a place",
                             in_quotes(trim(label))));
    }
  }
  errors.throw_if_any(table.source);
}

}  // namespace hubfront
