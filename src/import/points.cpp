#include "import/points.hpp"

#include <fmt/format.h>

#include <numeric>

#include "api/request.hpp"
#include "hubfront/error.hpp"
#include "import/columns.hpp"
#include "model/flags.hpp"
#include "model/words.hpp"

namespace hubfront {
namespace {

std::vector<Point> front_points(const FrontFile& front, TimeMeasure measure, const TextOptions& options) {
  std::vector<Point> points = stated_points(front, measure);
  if (points.empty())
    throw InputError(front.source +
                     ": no design is feasible and has objectives; `hubfront evaluate -o` adds them");
  if (points.size() < front.designs.size()) {
    options.tell(Severity::note,
                 fmt::format("{}: left out for being infeasible or having no objectives: {}", front.source,
                             counted(front.designs.size() - points.size(), "design")));
  }
  return points;
}

std::vector<Point> table_points(const Sheet& sheet, const Goals& goals, const TableOptions& options) {
  const Vocabulary vocabulary{{{"cost", "cost|firstobjective"},
                               {"social", "social|social benefit|secondobjective"},
                               {"time", "time|longest time|max time|thirdobjective"},
                               {"mean_time", "mean time"},
                               {"on_time", "on time|share on time"}},
                              "money clock h travel"};
  std::vector<int> objectives;
  for (int k = 0; k < kObjectives; ++k) {
    if (goals.active[k]) objectives.push_back(k);
  }
  std::array<int, kObjectives> columns{0, 1, 2};
  std::vector<int> rows(sheet.rows());
  std::iota(rows.begin(), rows.end(), 0);
  const auto all_have_width = [&](int width) {
    return std::ranges::all_of(rows, [&](int row) { return sheet.width(row) == width; });
  };
  if (const std::optional<Columns> found = Columns::find(sheet, vocabulary)) {
    for (const int k : objectives) {
      const std::optional<int> column = found->column(goals.name(k));
      if (!column)
        sheet.refuse(
            fmt::format("{}: there is no column {}; the headings are cost, social and time, and {} names "
                        "those to measure",
                        sheet.place(found->header()), goals.name(k), flags::kObjectives));
      columns[k] = *column;
    }
    rows = found->data_rows(options.text);
  } else if (all_have_width(goals.count())) {
    for (int column = 0; column < goals.count(); ++column) columns[objectives[column]] = column;
  } else if (!all_have_width(kObjectives)) {
    sheet.refuse(
        fmt::format("a table of points has the headings cost, social and time, or just those three columns, "
                    "or in that order the ones that {} names",
                    flags::kObjectives));
  }
  NumberReader numbers(sheet, options);
  for (const int row : rows) {
    for (const int k : objectives) numbers.study(row, columns[k]);
  }
  numbers.settle();
  InputErrors errors;
  std::vector<Point> points;
  for (const int row : rows) {
    Point& point = points.emplace_back();
    for (const int k : objectives) {
      const double value = numbers.read_crisp(row, columns[k], errors).value_or(0);
      if (gap_of(sheet.at(row, columns[k])) == Gap::missing)
        errors.add(sheet.place(row, columns[k]), "the cell is empty");
      if (value < 0)
        errors.add(sheet.place(row, columns[k]),
                   fmt::format("{} is negative{}", value,
                               k == kSocial ? "; give social benefit as it is, not negated" : ""));
      point[k] = k == kSocial || (k == kTime && goals.measure == TimeMeasure::on_time) ? -value : value;
    }
  }
  errors.throw_if_any(sheet.source);
  return points;
}

/// A front can be judged only on what its search looked for.
Goals optimised_by_all(const std::vector<PointSource>& fronts, const TextOptions& options) {
  Goals common;
  std::optional<TimeMeasure> measure;
  for (const PointSource& front : fronts) {
    if (!front.optimised) continue;
    for (int k = 0; k < kObjectives; ++k) common.active[k] = common.active[k] && front.optimised->active[k];
    if (measure.value_or(front.optimised->measure) != front.optimised->measure) common.active[kTime] = false;
    measure = front.optimised->measure;
  }
  if (common.active[kTime]) common.measure = measure.value_or(TimeMeasure::longest);
  if (common.count() == 0)
    throw InputError(fmt::format("these fronts optimised no objective in common; {} names those to measure",
                                 flags::kObjectives));
  if (common.count() < kObjectives) {
    options.tell(Severity::note,
                 fmt::format("measuring {}, which every front that says so has optimised; {} names others",
                             listed(names_of(common), "and"), flags::kObjectives));
  }
  return common;
}

}  // namespace

PointSource parse_point_source(TableFile file) {
  if (!file.is_json()) return {parse_sheet(std::move(file), "front points"), {}};
  FrontFile front = parse_front(file.content, file.source);
  const Goals optimised = recorded_goals(front);
  return {std::move(front), optimised};
}

std::vector<std::vector<Point>> measured_points(const std::vector<PointSource>& fronts,
                                                const std::optional<Goals>& chosen,
                                                const TableOptions& options) {
  const Goals goals = chosen ? *chosen : optimised_by_all(fronts, options.text);
  std::vector<std::vector<Point>> all;
  for (const PointSource& front : fronts) {
    const auto* file = std::get_if<FrontFile>(&front.content);
    all.push_back(file != nullptr ? front_points(*file, goals.measure, options.text)
                                  : table_points(std::get<Sheet>(front.content), goals, options));
    for (Point& point : all.back()) point = goals.counted(point);
  }
  return all;
}

}  // namespace hubfront
