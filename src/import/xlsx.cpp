// The worksheets of xlsx workbooks (ECMA-376).
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <bitset>
#include <charconv>
#include <cmath>
#include <map>
#include <utility>

#include "import/heading.hpp"
#include "import/number_formats.hpp"
#include "import/package.hpp"
#include "import/table_file.hpp"
#include "io/names.hpp"
#include "model/words.hpp"

namespace hubfront {
namespace {

/// Longer texts are remarks. Cutting them keeps one that many cells share from filling the memory.
constexpr std::size_t kLongestText = 1000;

std::optional<std::uint32_t> whole_of(std::string_view text, int base = 10) {
  std::uint32_t number = 0;
  text = trim(text);
  const auto [stop, error] = std::from_chars(text.data(), text.data() + text.size(), number, base);
  return error == std::errc() && stop == text.data() + text.size() ? std::optional(number) : std::nullopt;
}

/// A workbook writes a character that XML cannot hold, such as a carriage return, as _x000D_.
std::string unescaped(std::string_view text) {
  constexpr std::size_t kLength = 7;
  std::string plain;
  while (!text.empty()) {
    const bool escape = text.size() >= kLength && text.starts_with("_x") && text[kLength - 1] == '_';
    const std::optional<std::uint32_t> letter = escape ? whole_of(text.substr(2, 4), 16) : std::nullopt;
    plain += !letter ? std::string(1, text[0]) : utf8_of(static_cast<char32_t>(*letter));
    text.remove_prefix(letter ? kLength : 1);
  }
  return plain;
}

/// Gathers plain text or the runs of rich text, without the guides to pronunciation.
class RichText {
 public:
  void start(std::string_view name) { in_guide_ = in_guide_ || name == "rPh"; }
  void end(std::string_view name, std::string_view text) {
    if (name == "t" && !in_guide_) text_ += text.substr(0, kLongestText - text_.size());
    in_guide_ = in_guide_ && name != "rPh";
  }
  std::string take() { return unescaped(std::exchange(text_, {})); }

 private:
  std::string text_;
  bool in_guide_ = false;
};

/// Of a reference such as C7. It is -1 if there are no letters.
int column_of(std::string_view reference) {
  int column = 0;
  for (std::size_t i = 0; i < reference.size() && i < 4 && reference[i] >= 'A' && reference[i] <= 'Z'; ++i)
    column = column * 26 + reference[i] - 'A' + 1;
  return column - 1;
}

std::uint32_t line_of(std::string_view reference) {
  return whole_of(reference.substr(std::min(reference.find_first_of("0123456789"), reference.size())))
      .value_or(0);
}

bool is_true(std::string_view value) { return value == "1" || value == "true"; }

/// What the cells of every sheet refer to.
struct SharedParts {
  std::vector<std::string> strings;
  std::vector<NumberFormat> formats;  ///< By style.
  /// The writer has left its formulas for a spreadsheet program to calculate, and saved 0 for each.
  bool awaits_calculation = false;
};

class SheetReader {
 public:
  SheetReader(const SharedParts& shared, std::optional<bool> reads_hidden, Sheet& sheet)
      : shared_(shared), reads_hidden_(reads_hidden), sheet_(sheet) {}

  void start(const Tag& tag) {
    if (tag.name == "c") {
      const int named = column_of(tag["r"]);
      column_ = named >= 0 ? named : std::min(column_ + 1, kMaxColumns);
      type_ = tag["t"];
      const std::size_t style = whole_of(tag["s"]).value_or(0);
      format_ = style < shared_.formats.size() ? shared_.formats[style] : NumberFormat::plain;
      is_formula_ = false;
      value_.clear();
    } else if (tag.name == "f") {
      is_formula_ = true;
    } else if (tag.name == "row") {
      line_ = whole_of(tag["r"]).value_or(line_ + 1);
      column_ = -1;
      is_row_hidden_ = is_true(tag["hidden"]) || parse_number(tag["ht"]) == 0;
    } else if (tag.name == "col" && (is_true(tag["hidden"]) || parse_number(tag["width"]) == 0)) {
      const std::uint32_t last = std::min<std::uint32_t>(whole_of(tag["max"]).value_or(0), kMaxColumns);
      for (std::uint32_t column = whole_of(tag["min"]).value_or(1); column <= last; ++column)
        hidden_columns_[column] = true;
    } else if (tag.name == "sheetData") {
      in_data_ = true;
    } else if (tag.name == "mergeCell") {
      const std::string_view range = tag["ref"];
      const std::string_view first = range.substr(0, range.find(':'));
      sheet_.merge_down(column_of(first), line_of(first), line_of(range.substr(range.find(':') + 1)));
    } else {
      inline_text_.start(tag.name);
    }
  }

  void end(std::string_view name, std::string_view text) {
    in_data_ = in_data_ && name != "sheetData";
    if (!in_data_) return;
    if (name == "v") value_ = text;
    if (name == "is") value_ = inline_text_.take();
    if (name == "c") add_cell();
    inline_text_.end(name, text);
  }

 private:
  void add(const SheetCell& cell) {
    const int column = std::clamp(column_, 0, kMaxColumns);
    const bool is_hidden = is_row_hidden_ || (column < kMaxColumns && hidden_columns_[column + 1]);
    if (is_row_hidden_ && !reads_hidden_)
      sheet_.refuse(fmt::format("row {} is hidden, as by a filter; {}", line_, sheet_.hidden_cure));
    if (is_hidden && !reads_hidden_) sheet_.hidden_columns.insert(column);
    if (!is_hidden || reads_hidden_.value_or(true)) sheet_.add(line_, column, cell);
  }

  void add_cell() {
    if (is_formula_ &&
        ((value_.empty() && type_ != "str") || (shared_.awaits_calculation && parse_number(value_) == 0))) {
      return add(
          {"a formula with no saved value, as it was never calculated; open the workbook in a spreadsheet "
           "program, recalculate and save it",
           CellKind::unusable});
    }
    if (value_.empty()) return;
    if (type_ == "inlineStr" || type_ == "e") return add({value_});
    if (type_ == "str") return add({unescaped(value_)});
    if (type_ == "b") return add({is_true(value_) ? "true" : "false"});
    if (type_ == "s") {
      const std::size_t index = whole_of(value_).value_or(UINT32_MAX);
      if (index >= shared_.strings.size())
        sheet_.refuse(fmt::format("the workbook is damaged: row {} refers to a text that it lacks", line_));
      return add({shared_.strings[index]});
    }
    if (type_ == "d" || format_ == NumberFormat::date)
      return add({"a cell formatted as a date or a time of day, and not as a number", CellKind::unusable});
    const std::optional<double> number = parse_number(value_);
    if (!number) return add({value_});
    if (format_ == NumberFormat::plain) return add({{}, CellKind::number, *number});
    if (format_ == NumberFormat::percentage) return add({{}, CellKind::percentage, *number});
    // A time is stored in days, and is meant to the millisecond.
    if (*number < 1 || format_ == NumberFormat::elapsed_time)
      return add({{}, CellKind::hours, std::round(*number * 86'400'000) / 3'600'000});
    add({fmt::format("a cell formatted as a time of day, which hides that it holds {} days; format it as "
                     "[h]:mm or as a number",
                     *number),
         CellKind::unusable});
  }

  const SharedParts& shared_;
  std::optional<bool> reads_hidden_;
  Sheet& sheet_;
  std::bitset<kMaxColumns + 1> hidden_columns_;  ///< They count from 1.
  bool is_row_hidden_ = false;
  bool in_data_ = false;
  std::uint32_t line_ = 0;
  int column_ = -1;
  std::string type_;
  NumberFormat format_ = NumberFormat::plain;
  bool is_formula_ = false;
  std::string value_;
  RichText inline_text_;
};

class Workbook {
 public:
  struct Tab {
    std::string name;
    std::string part;
    bool is_shown;
  };

  Workbook(std::string_view bytes, const std::string& source) : package_(bytes, source) {
    const std::string book = package_.relations_of("")["officeDocument"];
    relations_ = package_.relations_of(book);
    const auto read_book = [&](const Tag& tag) {
      if (tag.name == "calcPr")
        shared_.awaits_calculation = is_true(tag["fullCalcOnLoad"]) || tag["calcCompleted"] == "0";
      // A sheet that holds only a chart has a relation of another type.
      const auto part =
          tag.name == "sheet" ? relations_.find(fmt::format("worksheet {}", tag["id"])) : relations_.end();
      if (part != relations_.end())
        tabs_.push_back({std::string(tag["name"]), part->second,
                         tag["state"] != "hidden" && tag["state"] != "veryHidden"});
    };
    if (book.ends_with(".bin") || !package_.read(book, read_book) || tabs_.empty())
      package_.refuse("this zip archive is no xlsx workbook; save it as xlsx or CSV");
  }

  /// A hidden sheet is read only if it is named.
  [[nodiscard]] Tab choose(const std::string& wanted, std::string_view usual_names) const {
    std::vector<std::string> names;
    std::vector<std::string> listing;
    for (const Tab& tab : tabs_) {
      names.push_back(tab.name);
      listing.push_back(tab.name + (tab.is_shown ? "" : " (hidden)"));
    }
    const std::string all = printable(fmt::format("{}", fmt::join(listing, ", ")).substr(0, 600));
    if (!wanted.empty()) {
      if (const std::optional<int> found = NameIndex(names).find(wanted)) return tabs_[*found];
      package_.refuse(fmt::format("there is no sheet {}; the sheets are {}", in_quotes(wanted), all));
    }
    std::vector<Tab> fitting = tabs_;
    std::erase_if(fitting, [](const Tab& tab) { return !tab.is_shown; });
    if (fitting.size() > 1)
      std::erase_if(fitting, [&](const Tab& tab) { return !is_among(heading_key(tab.name), usual_names); });
    if (fitting.size() != 1)
      package_.refuse(fmt::format("name the sheet to read, as FILE.xlsx:SHEET; the sheets are {}", all));
    return fitting[0];
  }

  void read(const Tab& tab, std::optional<bool> reads_hidden, Sheet& sheet) {
    read_strings();
    read_styles();
    SheetReader reader(shared_, reads_hidden, sheet);
    if (!package_.read(
            tab.part, [&](const Tag& tag) { reader.start(tag); },
            [&](std::string_view name, std::string_view text) { reader.end(name, text); }))
      sheet.refuse("the workbook is damaged: the sheet is missing");
  }

 private:
  void read_strings() {
    RichText item;
    package_.read(
        relations_["sharedStrings"], [&](const Tag& tag) { item.start(tag.name); },
        [&](std::string_view name, std::string_view text) {
          item.end(name, text);
          if (name == "si") shared_.strings.push_back(item.take());
        });
  }

  void read_styles() {
    std::map<int, std::string> codes;
    bool in_cell_styles = false;
    const auto start = [&](const Tag& tag) {
      const auto id = static_cast<int>(whole_of(tag["numFmtId"]).value_or(0));
      in_cell_styles = in_cell_styles || tag.name == "cellXfs";
      if (tag.name == "numFmt") codes[id] = tag["formatCode"].substr(0, 255);
      if (tag.name == "xf" && in_cell_styles) shared_.formats.push_back(number_format(id, codes[id]));
    };
    package_.read(relations_["styles"], start, [&](std::string_view name, std::string_view /*text*/) {
      in_cell_styles = in_cell_styles && name != "cellXfs";
    });
  }

  Package package_;
  std::map<std::string, std::string> relations_;
  std::vector<Tab> tabs_;
  SharedParts shared_;
};

}  // namespace

void read_xlsx(const TableFile& file, std::string_view usual_names, const TableChoices& choices,
               Sheet& sheet) {
  Workbook workbook(file.content, file.source);
  const Workbook::Tab tab = workbook.choose(file.sheet, usual_names);
  sheet.source = fmt::format("{}, sheet {}", file.source, in_quotes(tab.name));
  sheet.hidden_cure =
      "the table may be all that the sheet holds, or only what it shows; " +
      (choices.table.empty() ? "show or delete what is hidden"
                             : fmt::format("say which with {} or =skip", choices.flag("hidden", "read")));
  workbook.read(tab, choices.reads_hidden, sheet);
}

}  // namespace hubfront
