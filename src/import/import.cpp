#include "import/import.hpp"

#include <fmt/format.h>

#include "import/matching.hpp"
#include "model/validate.hpp"

namespace hubfront {
namespace {

/// Of a worksheet or a long table's column, in the order of kMatrixKeys.
const std::array<std::vector<std::string>, kMatrixKeys.size()> kUsualNames{{
    {"flow", "flows", "w", "demand", "volume", "od", "tonnes", "tons", "trips"},
    {"unitcost", "unitcosts", "cost", "costs", "c", "distance", "distances"},
    {"linkcost", "linkcosts", "fixedcost", "fixedlinkcost", "g"},
    {"traveltime", "traveltimes", "time", "times", "t", "duration"},
}};

}  // namespace

Instance import_instance(const ImportRequest& request) {
  Instance instance;
  request.overrides.apply(instance);
  std::array<std::optional<PairTable>, kMatrixKeys.size()> tables;
  std::vector<const PairTable*> given;
  for (std::size_t m = 0; m < tables.size(); ++m) {
    if (!request.matrices[m]) continue;
    const Sheet sheet = request.matrices[m](kUsualNames[m]);
    std::optional<PairTable> table = read_long_table(sheet, kUsualNames[m], request.options);
    given.push_back(&tables[m].emplace(table ? std::move(*table) : read_grid(sheet, request.options)));
  }
  NodeTable nodes = request.nodes
                        ? read_node_table(request.nodes({"nodes", "cities", "places", "locations", "sites"}),
                                          request.options)
                        : nodes_from_labels(given);
  if (nodes.nodes[0].name.empty()) {  // A node table with no names is in the order of the matrices.
    const NodeTable labelled = nodes_from_labels(given);
    for (std::size_t i = 0; i < nodes.nodes.size() && labelled.nodes.size() == nodes.nodes.size(); ++i)
      nodes.nodes[i].name = labelled.nodes[i].name;
    if (!labelled.nodes[0].name.empty())
      request.options.text.tell(fmt::format(
          "warning: {}: there is no column of names, so the rows are taken to be in the order of {}",
          nodes.source, labelled.source));
  }
  for (std::size_t m = 0; m < tables.size(); ++m) {
    if (const std::optional<PairTable>& table = tables[m])
      instance.*kMatrixKeys[m].field = align(*table, nodes, m == 0, request.options.text);
    tables[m].reset();
  }
  instance.nodes = std::move(nodes.nodes);
  derive_from_distance(request.rates, request.options.text, instance);
  Problems problems;
  if (instance.hubs == 0)
    problems.add("hubs", "the tables do not say how many hubs to open; give that with --hubs");
  check_instance(instance, problems);
  problems.throw_if_any(nodes.source);
  return instance;
}

}  // namespace hubfront
