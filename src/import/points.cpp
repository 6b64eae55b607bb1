#include "import/points.hpp"

#include <fmt/format.h>

#include <numeric>

#include "hubfront/error.hpp"
#include "import/columns.hpp"
#include "io/front_json.hpp"
#include "model/words.hpp"

namespace hubfront {
namespace {

std::vector<Point> front_points(const FrontFile& front, const TextOptions& options) {
  std::vector<Point> points;
  for (const std::optional<Objectives>& objectives : front.objectives) {
    if (objectives) points.push_back(point_of(*objectives));
  }
  if (points.empty())
    throw InputError(front.source +
                     ": no design is feasible and has objectives; `hubfront evaluate -o` adds them");
  if (points.size() < front.designs.size()) {
    options.tell(fmt::format("note: {}: left out for being infeasible or having no objectives: {}",
                             front.source, counted(front.designs.size() - points.size(), "design")));
  }
  return points;
}

}  // namespace

std::vector<Point> table_points(const Sheet& sheet, const TableOptions& options) {
  const Vocabulary vocabulary{{{"cost", "cost|firstobjective"},
                               {"social", "social|social benefit|secondobjective"},
                               {"time", "time|longest time|max time|thirdobjective"}},
                              "money clock h travel"};
  std::array<int, kObjectives> columns{0, 1, 2};
  std::vector<int> rows(sheet.rows());
  std::iota(rows.begin(), rows.end(), 0);
  if (const std::optional<Columns> found = Columns::find(sheet, vocabulary)) {
    for (int k = 0; k < kObjectives; ++k) {
      const std::optional<int> column = found->column(kObjectiveNames[k]);
      if (!column)
        sheet.refuse(fmt::format("{}: there is no column {}; the headings are cost, social and time",
                                 sheet.place(found->header()), kObjectiveNames[k]));
      columns[k] = *column;
    }
    rows = found->data_rows(options.text);
  } else if (!std::all_of(rows.begin(), rows.end(),
                          [&](int row) { return sheet.width(row) == kObjectives; })) {
    sheet.refuse("a table of points has the headings cost, social and time, or just those three columns");
  }
  NumberReader numbers(sheet, options);
  for (const int row : rows) {
    for (const int column : columns) numbers.study(row, column);
  }
  numbers.settle();
  Problems problems;
  std::vector<Point> points;
  for (const int row : rows) {
    Point& point = points.emplace_back();
    for (int k = 0; k < kObjectives; ++k) {
      const double value = numbers.read_crisp(row, columns[k], problems).value_or(0);
      if (gap_of(sheet.at(row, columns[k])) == Gap::missing)
        problems.add(sheet.place(row, columns[k]), "the cell is empty");
      if (value < 0)
        problems.add(sheet.place(row, columns[k]),
                     fmt::format("{} is negative{}", value,
                                 k == kSocial ? "; give social benefit as it is, not negated" : ""));
      point[k] = k == kSocial ? -value : value;
    }
  }
  problems.throw_if_any(sheet.source);
  return points;
}

std::vector<Point> parse_points(std::string bytes, const std::string& source, const std::string& sheet,
                                const TableOptions& options) {
  if (!bytes.starts_with("PK")) {
    bytes = decode_text(std::move(bytes), source, options.text);
    if (trim(bytes).starts_with('{')) return front_points(parse_front(bytes, source), options.text);
  }
  return table_points(parse_sheet(std::move(bytes), source, sheet, {"front", "points"}, options.text),
                      options);
}

std::vector<Point> load_points(const std::filesystem::path& file, const TableOptions& options) {
  const TableSource source(file.string());
  return parse_points(read_bytes(source.file), shown(source.file), source.sheet, options);
}

}  // namespace hubfront
