// A file that holds a table, and the readers that turn each format into a sheet. All of them throw
// InputError.
#pragma once

#include <filesystem>
#include <functional>

#include "import/choices.hpp"
#include "import/sheet.hpp"

namespace hubfront {

/// A file, and for a workbook perhaps one of its sheets, as in "data.xlsx:flow".
struct TableSource {
  explicit TableSource(const std::string& argument);
  std::filesystem::path file;
  std::string sheet;
};

struct TableFile {
  TableFile(std::string bytes, std::string name, const TextOptions& options, std::string sheet_name = "");

  [[nodiscard]] bool is_json() const;

  std::string source;
  std::string sheet;
  bool is_workbook;
  std::string content;  ///< The bytes of a workbook, or else UTF-8 text.
};

/// Before a large file is read whole, its lines are counted, and `try_head` is given its start. That may
/// throw TooManyNodes. Any other InputError from it is ignored, as it may come of the cut.
TableFile load_table_file(const TableSource& source, const TextOptions& options,
                          const std::function<void(TableFile)>& try_head = {});

/// Reads xlsx or delimited text, whatever the file is called, and GeoJSON for a table of nodes. If a workbook
/// shows several sheets and none was named, the one with a name among the `usual_names`, which have spaces
/// between, is read.
Sheet parse_sheet(TableFile file, std::string_view usual_names, const TableChoices& choices = {});

/// Finds the delimiter: tab, semicolon, bar, comma, or else runs of blanks.
void read_csv(std::string text, Sheet& sheet);
void read_xlsx(const TableFile& file, std::string_view usual_names, const TableChoices& choices,
               Sheet& sheet);
/// A row for each point, with its coordinates and its properties.
void read_geojson(std::string_view text, Sheet& sheet);

}  // namespace hubfront
