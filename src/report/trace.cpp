#include "report/trace.hpp"

#include "analysis/indicators.hpp"
#include "api/request.hpp"

namespace hubfront {

Table trace_table(const Front& front) {
  const Goals goals = goals_of(front.run.objectives);
  Table table{{"seconds", "evaluations", "designs"}, {}, ""};
  for (const std::string& name : names_of(goals)) table.header.push_back("best_" + name);
  table.header.emplace_back("hypervolume");
  for (const auto& [progress, points] : front.course) {
    std::vector<Cell>& row = table.rows.emplace_back(std::vector{
        number_cell(progress.seconds), count_cell(progress.evaluations), count_cell(progress.designs)});
    const Objectives best = progress.best.value_or(Objectives());
    const std::array values{best.cost, best.social, best.time};
    for (int k = 0; k < kObjectives; ++k) {
      if (goals.active[k]) row.push_back(progress.best ? number_cell(values[k]) : Cell(""));
    }
    row.push_back(number_cell(points.empty() ? 0 : hypervolume_share(points, front.course.back().points)));
  }
  return table;
}

}  // namespace hubfront
