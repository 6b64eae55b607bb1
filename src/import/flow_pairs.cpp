// Puts the flows of a table into the order of the nodes, as a list of the pairs that have any.
#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "import/pair_table.hpp"
#include "model/words.hpp"

namespace hubfront {

Matrix fill_flow_pairs(const PairTable& table, const Matching& matching, const NodeTable& nodes,
                       const PairContext& context) {
  const TableChoices& choices = context.choices;
  const bool adds_up = choices.repeats == Repeats::sum || choices.repeats == Repeats::count;
  InputErrors errors;
  std::map<std::pair<int, int>, Fuzzy> flows;
  for (int cell = 0; cell < std::ssize(table.gaps); ++cell) {
    if (table.gaps[cell] != Gap::none) continue;
    const auto [origin, destination] = table.ends_of(cell);
    const auto [entry, fresh] = flows.try_emplace({matching[0][origin], matching[1][destination]}, 0);
    if (!fresh && !adds_up) {
      errors.add("",
                 fmt::format("{} to {} is given twice, under two spellings", nodes.quoted(entry->first.first),
                             nodes.quoted(entry->first.second)),
                 "a pair is given twice");
    }
    const Fuzzy value = table.values.at(cell);
    entry->second = {entry->second.low + value.low, entry->second.mode + value.mode,
                     entry->second.high + value.high};
  }
  errors.throw_if_any(table.source);
  for (auto entry = flows.begin(); choices.mirrored == true && entry != flows.end(); ++entry) {
    Fuzzy& back = flows[{entry->first.second, entry->first.first}];
    if (back == Fuzzy(0)) back = entry->second;
  }

  Matrix matrix;
  for (const auto& [ends, flow] : flows) {
    if (flow != Fuzzy(0)) matrix.pairs.push_back({ends.first, ends.second, flow});
  }
  context.tell(
      Severity::note, table.source,
      fmt::format("it gives flow to {}, and all others have none", counted(matrix.pairs.size(), "pair")));
  return matrix;
}

}  // namespace hubfront
