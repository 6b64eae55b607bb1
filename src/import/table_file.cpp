#include "import/table_file.hpp"

#include <fmt/format.h>

#include <fstream>

#include "model/words.hpp"

namespace hubfront {
namespace {

/// Refuses a large file of delimited text that is past a limit, with little memory.
void check_large_file(const std::filesystem::path& file, const TextOptions& options,
                      const std::function<void(TableFile)>& try_head) {
  std::ifstream stream(file, std::ios::binary);
  std::string block(std::size_t{1} << 20, '\0');
  const auto next_block = [&] {
    return std::string_view(block.data(), stream.read(block.data(), std::ssize(block)).gcount());
  };
  std::string_view text = next_block();
  try {
    TableFile head(std::string(text.substr(0, text.find_last_of("\r\n") + 1)), shown(file), options);
    if (head.is_workbook || head.is_json()) return;
    if (try_head) try_head(std::move(head));
  } catch (const TooManyNodes&) {
    throw;
  } catch (const InputError&) {
    // If the cut is not the cause, reading the whole file meets the error again.
  }
  // An empty line is no row. One that starts a block is counted all the same, as it may have begun in the
  // last.
  for (std::size_t lines = 0; !text.empty(); text = next_block()) {
    for (std::size_t start = 0, end = 0; (end = text.find('\n', start)) != std::string_view::npos;
         start = end + 1)
      lines += start == 0 || end > start + 1 ? 1 : 0;
    if (lines > kMaxRows)
      throw InputError(fmt::format("{}: the table is past the limit of {} rows", shown(file), kMaxRows));
  }
}

}  // namespace

TableSource::TableSource(const std::string& argument) : file(argument) {
  std::error_code error;
  if (std::filesystem::exists(file, error)) return;
  for (std::size_t mark = 0; (mark = argument.find_first_of(":#!", mark + 1)) != std::string::npos;) {
    if (!std::filesystem::exists(argument.substr(0, mark), error)) continue;
    file = argument.substr(0, mark);
    sheet = argument.substr(mark + 1);
    return;
  }
}

TableFile::TableFile(std::string bytes, std::string name, const TextOptions& options, std::string sheet_name)
    : source(std::move(name)),
      sheet(std::move(sheet_name)),
      is_workbook(bytes.starts_with("PK\x03\x04")),
      content(is_workbook ? std::move(bytes) : decode_text(std::move(bytes), source, options)) {
  if (!is_workbook && !sheet.empty())
    throw InputError(
        fmt::format("{}: this is no xlsx workbook, so it has no sheet {}", source, in_quotes(sheet)));
}

bool TableFile::is_json() const {
  return !is_workbook && (trim(content).starts_with('{') || is_json_name(source));
}

TableFile load_table_file(const TableSource& source, const TextOptions& options,
                          const std::function<void(TableFile)>& try_head) {
  constexpr std::size_t kLargeFile = 16 << 20;
  const std::string name = shown(source.file);
  const std::size_t most = is_json_name(name) ? kMaxFileBytes : kMaxSheetBytes;
  std::error_code no_size;
  const std::uintmax_t size = std::filesystem::file_size(source.file, no_size);
  if (!no_size && size > kLargeFile && size <= most) check_large_file(source.file, options, try_head);
  return {read_bytes(source.file, most), name, options, source.sheet};
}

Sheet parse_sheet(TableFile file, std::string_view usual_names, const TableChoices& choices) {
  Sheet sheet;
  sheet.source = file.source;
  sheet.holds_nodes = choices.table == "nodes";
  if (file.is_workbook) {
    read_xlsx(file, usual_names, choices, sheet);
  } else if (file.is_json()) {
    if (!sheet.holds_nodes) sheet.refuse("this looks like JSON, not a table");
    read_geojson(file.content, sheet);
  } else {
    read_csv(std::move(file.content), sheet);
  }
  if (sheet.rows() == 0) sheet.refuse("the table is empty");
  return sheet;
}

}  // namespace hubfront
