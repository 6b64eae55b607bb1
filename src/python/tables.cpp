// Tables and designs that are given as Python objects or as files, in the forms that the readers take.
#include <fmt/format.h>

#include <cmath>

#include "python/bridge.hpp"

namespace hubfront::python {
namespace {

/// A cell is text, a number or None. Numbers are stored as a workbook stores them, so no decimal mark is
/// guessed.
void add_cell(Sheet& sheet, std::size_t line, int column, nb::handle cell) {
  if (cell.is_none()) return;
  if (nb::isinstance<nb::str>(cell)) {
    std::string text;
    if (!nb::try_cast(cell, text))
      sheet.refuse(fmt::format("row {}, column {}: the text is not valid Unicode", line, column + 1));
    return sheet.add(line, column, text, CellKind::text);
  }
  if (nb::isinstance<nb::int_>(cell)) return sheet.add(line, column, nb::str(cell).c_str(), CellKind::number);
  const auto value = nb::cast<double>(cell);
  if (std::isnan(value)) return;
  sheet.add(line, column, fmt::format("{}", value), std::isinf(value) ? CellKind::text : CellKind::number);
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
