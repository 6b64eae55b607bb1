// Excel's compact pivot table. Only the indent of its labels shows the groups, so they are found by their
// sums.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "import/layout.hpp"
#include "import/totals.hpp"
#include "model/limits.hpp"

namespace hubfront {

std::optional<PairLayout> find_outline(const Sheet& sheet, const PairContext& context) {
  int top = 0;
  const auto label = [&](int row) { return sheet.at(row, sheet.first_column(row)).text; };
  while (top < std::min(sheet.rows(), kMostTitleRows) &&
         (label(top) != "Row Labels" || sheet.filled(top) != 2))
    ++top;
  if (top + 3 > sheet.rows() || top == kMostTitleRows) return std::nullopt;
  const int end = sheet.rows() - (is_surely_total(label(sheet.rows() - 1)) ? 1 : 0);
  const std::vector<int> values{sheet.width(top) - 1};
  const auto value = [&](int row) {
    return value_with(sheet.at(row, values[0]), context.options.decimal == ',' ? ',' : '.').value_or(0).mode;
  };

  std::array<Axis, 2> axes{{{0, {{}}}, {0, {{}}}}};
  std::array<std::map<std::string_view, int>, 2> indices;
  const auto index = [&](int side, int row) {
    const auto [entry, fresh] = indices[side].emplace(label(row), axes[side].size);
    if (fresh) axes[side].labels[0].emplace_back(label(row));
    if (fresh && ++axes[side].size > kMaxNodes) sheet.refuse_size("the places up to " + sheet.place(row));
    return entry->second;
  };
  std::vector<std::array<int, 3>> entries;
  for (int row = top + 1; row < end;) {
    const int head = row++;
    const int origins_before = axes[0].size;
    const int origin = index(0, head);
    const auto is_full = [&](double sum) { return std::abs(sum - value(head)) <= 1e-9 * value(head); };
    double sum = 0;
    // A row of 0 after a full group may end it or start the next, and adds nothing either way.
    for (; row < end && (!is_full(sum) || value(row) == 0); sum += value(row++)) {
      if (value(row) != 0) entries.push_back({origin, index(1, row), row});
    }
    if (!is_full(sum) || axes[0].size == origins_before) return std::nullopt;
  }
  if (entries.empty() || context.quantity != PairQuantity::flow) return std::nullopt;
  context.tell(Severity::note, sheet.source,
               fmt::format("each group of this pivot table is taken for an origin, and its rows for the "
                           "destinations; {} swaps them",
                           context.choices.flag("transpose")));
  return PairLayout{axes[0], axes[1], true, [entries, values](const PairLayout::Visit& visit) {
                      for (const auto& [origin, destination, row] : entries)
                        visit(origin, destination, row, values);
                    }};
}

}  // namespace hubfront
