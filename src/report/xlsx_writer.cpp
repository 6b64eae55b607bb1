#include "report/xlsx_writer.hpp"

#include <fmt/format.h>
#include <unistd.h>
#include <xlsxwriter.h>

#include <algorithm>
#include <clocale>
#include <cmath>
#include <filesystem>
#include <system_error>

#include "io/input.hpp"
#include "io/names.hpp"
#include "model/words.hpp"

namespace hubfront {
namespace {

constexpr std::size_t kWidestColumn = 70;

/// Excel refuses a cell of over 32,767 characters, and reads _x0041_ as the letter A. libxlsxwriter writes
/// control characters in that form. It leaves to its caller a text that already looks like that, a zero byte,
/// and U+FFFE and U+FFFF, which XML forbids.
std::string cell_text(std::string_view text) {
  constexpr std::size_t kLongestText = 32000;
  const auto continues_letter = [](char byte) { return (static_cast<unsigned char>(byte) & 0xc0) == 0x80; };
  std::string escaped;
  while (!text.empty() && (escaped.size() < kLongestText || continues_letter(text[0]))) {
    const bool looks_escaped =
        text.starts_with("_x") && text.substr(0, 7).find_first_not_of("0123456789abcdefABCDEF", 2) == 6;
    if (text.starts_with("\ufffe") || text.starts_with("\uffff")) {
      escaped += "\ufffd";
      text.remove_prefix(3);
    } else {
      escaped += looks_escaped || text[0] == '\0' ? fmt::format("_x{:04X}_", static_cast<int>(text[0]))
                                                  : std::string(1, text[0]);
      text.remove_prefix(1);
    }
  }
  return text.empty() ? escaped : escaped + "...";
}

class CellFormats {
 public:
  explicit CellFormats(lxw_workbook* book)
      : heading_(workbook_add_format(book)),
        wrapped_(workbook_add_format(book)),
        whole_(workbook_add_format(book)),
        two_decimals_(workbook_add_format(book)),
        percentage_(workbook_add_format(book)) {
    format_set_bold(heading_);
    format_set_text_wrap(wrapped_);
    format_set_num_format(whole_, "#,##0");
    format_set_num_format(two_decimals_, "#,##0.00");
    format_set_num_format(percentage_, "0.0%");
  }

  [[nodiscard]] lxw_format* of_text(const std::string& text, bool is_heading) const {
    return is_heading ? heading_ : display_width(text) > kWidestColumn ? wrapped_ : nullptr;
  }

  [[nodiscard]] lxw_format* of_number(double value, Quantity quantity) const {
    if (quantity == Quantity::share) return percentage_;
    const double size = std::abs(value);
    if (size >= 1e15 || size < 0.1) return nullptr;
    return size >= 1000 || (value == std::floor(value) && quantity != Quantity::time) ? whole_
                                                                                      : two_decimals_;
  }

 private:
  lxw_format* heading_;
  lxw_format* wrapped_;
  lxw_format* whole_;
  lxw_format* two_decimals_;
  lxw_format* percentage_;
};

/// Returns the first error.
lxw_error write_sheet(lxw_worksheet* sheet, const Listing& listing, const Units& units,
                      const CellFormats& formats) {
  if (sheet == nullptr) return LXW_ERROR_MEMORY_MALLOC_FAILED;
  std::vector<Cell> header;
  for (const ListedColumn& column : listing.columns) header.emplace_back(column.heading(units));
  std::vector<std::size_t> widths(header.size());
  for (std::size_t row = 0; row <= listing.rows.size(); ++row) {
    const std::vector<Cell>& cells = row == 0 ? header : listing.rows[row - 1];
    for (std::size_t column = 0; column < cells.size(); ++column) {
      const std::string& text = cells[column].text;
      const std::optional<double> value = parse_number(cells[column].exact);
      const lxw_error error =
          value ? worksheet_write_number(sheet, row, column, *value,
                                         formats.of_number(*value, listing.columns[column].quantity))
                : worksheet_write_string(sheet, row, column, cell_text(text).c_str(),
                                         formats.of_text(text, row == 0));
      if (error != LXW_NO_ERROR) return error;
      widths[column] = std::max(widths[column], std::min(display_width(text), kWidestColumn));
    }
  }
  for (std::size_t column = 0; column < widths.size(); ++column)
    worksheet_set_column(sheet, column, column, static_cast<double>(widths[column] + 2), nullptr);
  worksheet_freeze_panes(sheet, 1, 0);
  return LXW_NO_ERROR;
}

/// What libxlsxwriter needs while it works: a file to write to, and for this thread a locale with a decimal
/// point.
class Workspace {
 public:
  Workspace() {
    const int descriptor = ::mkstemp(file.data());
    if (descriptor < 0)
      throw std::system_error(errno, std::generic_category(),
                              "the workbook needs a temporary file, " + shown(file));
    ::close(descriptor);
    former_locale_ = uselocale(newlocale(LC_ALL_MASK, "C", nullptr));
  }
  Workspace(const Workspace&) = delete;
  Workspace& operator=(const Workspace&) = delete;
  ~Workspace() {
    freelocale(uselocale(former_locale_));
    ::unlink(file.c_str());
  }

  std::string file = std::filesystem::temp_directory_path() / "hubfront-XXXXXX";

 private:
  locale_t former_locale_{};
};

}  // namespace

std::string xlsx_file(const std::vector<Listing>& sheets, const Units& units) {
  const Workspace workspace;
  lxw_workbook* book = workbook_new(workspace.file.c_str());
  if (book == nullptr) throw std::bad_alloc();
  lxw_doc_properties properties{};
  properties.created =
      315'532'800;  // 1 January 1980, as in the zip archive. The default is the current time.
  lxw_error error = workbook_set_properties(book, &properties);
  const CellFormats formats(book);
  for (const Listing& listing : sheets) {
    if (error == LXW_NO_ERROR)
      error = write_sheet(workbook_add_worksheet(book, listing.title.c_str()), listing, units, formats);
  }
  error = std::max(error, workbook_close(book));
  if (error != LXW_NO_ERROR)
    throw std::runtime_error(fmt::format("the workbook cannot be written: {}", lxw_strerror(error)));
  return read_bytes(workspace.file);
}

}  // namespace hubfront
