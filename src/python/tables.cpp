// Tables and designs that are given as Python objects or as files, in the forms that the readers take.
#include <fmt/format.h>

#include <cmath>

#include "python/bridge.hpp"

namespace hubfront::python {
namespace {

/// A cell is None, text, a number, a triple for a fuzzy value, or a timedelta.
void add_cell(Sheet& sheet, std::size_t line, int column, nb::handle cell) {
  if (cell.is_none()) return;
  if (nb::isinstance<nb::str>(cell)) {
    std::string text;
    if (!nb::try_cast(cell, text))
      sheet.refuse(fmt::format("row {}, column {}: the text is not valid Unicode", line, column + 1));
    return sheet.add(line, column, {text});
  }
  if (nb::isinstance<nb::tuple>(cell))
    return sheet.add(line, column,
                     {{},
                      CellKind::number,
                      {nb::cast<double>(cell[0]), nb::cast<double>(cell[1]), nb::cast<double>(cell[2])}});
  double value = 0;
  if (!nb::try_cast(cell, value))
    return sheet.add(line, column,
                     {{}, CellKind::hours, nb::cast<double>(cell.attr("total_seconds")()) / 3600});
  // A whole number that a double cannot hold is an identifier, so it keeps its digits.
  if (nb::isinstance<nb::int_>(cell) && std::abs(value) >= 0x1p53)
    return sheet.add(line, column, {nb::str(cell).c_str()});
  if (!std::isnan(value)) sheet.add(line, column, {{}, CellKind::number, value});
}

Sheet sheet_of(const std::string& source, const nb::iterable& rows) {
  Sheet sheet;
  sheet.source = source;
  std::size_t line = 0;
  for (const nb::handle row : rows) {
    ++line;
    int column = 0;
    for (const nb::handle cell : row) add_cell(sheet, line, column++, cell);
  }
  if (sheet.rows() == 0) sheet.refuse("the table is empty");
  return sheet;
}

}  // namespace

void define_tables(nb::module_& module) {
  nb::class_<Sheet>(module, "Sheet")
      .def("__init__", [](Sheet* self, const std::string& source, const nb::iterable& rows) {
        new (self) Sheet(sheet_of(source, rows));
      });
  nb::class_<GivenDesigns>(module, "Designs")
      .def_ro("name", &GivenDesigns::name)
      .def_static("from_sheet",
                  [](const Sheet& sheet) {
                    return GivenDesigns{sheet.source, sheet};
                  })
      .def_static(
          "from_text",
          [](const std::string& text, const std::string& name) {
            return GivenDesigns{name, parse_front(text, name)};
          },
          WithoutGil())
      .def_static(
          "from_file",
          [](const std::filesystem::path& file, const MessageHandler& tell) {
            const TableSource source(file.string());
            return GivenDesigns{shown(source.file.filename()), load_design_file(source, {"", tell})};
          },
          WithoutGil());
}

}  // namespace hubfront::python
