#include "study/significance.hpp"

#include <fmt/format.h>

namespace hubfront {
namespace {

Cell probability(double p) { return {p, fmt::format("{:.2g}", p)}; }

}  // namespace

Table TestedSamples::paired_table() const {
  Table table{
      {"metric", "pair", "mean", "std. deviation", "std. error", "95% lower", "95% upper", "t", "df", "p (t)",
       "Wilcoxon W", "p (Wilcoxon)", "Holm p (t)", "Holm p (Wilcoxon)"},
      {},
      fmt::format(
          "Paired differences over {}. The p-values are two-sided, and Holm's are adjusted for all the "
          "pairs of their metric.",
          blocks_words)};
  for (const Metric& metric : metrics) {
    const std::size_t first_row = table.rows.size();
    Sample t_family;
    Sample ranked_family;
    for (std::size_t c = 1; c < contenders.size(); ++c) {
      Sample differences;
      for (const Sample& block : metric.blocks) differences.push_back(block[c] - block[0]);
      const PairedT t = paired_t(differences);
      const TestResult ranked = wilcoxon(differences);
      t_family.push_back(t.p);
      ranked_family.push_back(ranked.p);
      table.rows.push_back({metric.name, fmt::format("{} - {}", contenders[c], contenders[0]),
                            fixed_cell(t.mean, 4), fixed_cell(t.deviation, 4), fixed_cell(t.error, 4),
                            fixed_cell(t.lower, 4), fixed_cell(t.upper, 4), fixed_cell(t.t, 2),
                            number_cell(t.degrees), probability(t.p), number_cell(ranked.statistic),
                            probability(ranked.p)});
    }
    for (const Sample& adjusted : {holm(t_family), holm(ranked_family)}) {
      for (std::size_t pair = 0; pair < adjusted.size(); ++pair)
        table.rows[first_row + pair].push_back(probability(adjusted[pair]));
    }
  }
  return table;
}

Table TestedSamples::friedman_table() const {
  Table table{
      {"metric"}, {}, fmt::format("Mean ranks (1 is best) and Friedman's test over {}.", blocks_words)};
  table.header.insert(table.header.end(), contenders.begin(), contenders.end());
  table.header.insert(table.header.end(), {"chi-squared", "df", "p"});
  for (const Metric& metric : metrics) {
    std::vector<Sample> blocks = metric.blocks;
    Sample mean_ranks(contenders.size());
    for (Sample& block : blocks) {
      for (double& value : block) value = metric.larger_is_better ? -value : value;
      const Sample ranks = ranks_of(block);
      for (std::size_t c = 0; c < ranks.size(); ++c)
        mean_ranks[c] += ranks[c] / static_cast<double>(blocks.size());
    }
    std::vector<Cell>& row = table.rows.emplace_back(1, metric.name);
    for (const double rank : mean_ranks) row.push_back(fixed_cell(rank, 2));
    const TestResult result = friedman(blocks);
    row.insert(row.end(),
               {fixed_cell(result.statistic, 2), count_cell(contenders.size() - 1), probability(result.p)});
  }
  return table;
}

}  // namespace hubfront
