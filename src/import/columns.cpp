#include "import/columns.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <iterator>
#include <sstream>

#include "model/words.hpp"

namespace hubfront {
namespace {

constexpr int kMostTitleRows = 30;

std::vector<std::string> words_of(const std::string& text) {
  std::istringstream stream(text);
  return {std::istream_iterator<std::string>(stream), {}};
}

bool same_cells(const Sheet& sheet, int a, int b) {
  for (int column = sheet.first_column(a); column < sheet.width(a); ++column) {
    if (sheet.at(a, column).text != sheet.at(b, column).text) return false;
  }
  return true;
}

}  // namespace

void add_fuzzy_spellings(Spellings& spellings, const std::string& key) {
  const std::vector<std::string> names = words_of(spellings[key]);
  for (const auto& [part, words] : {std::pair{".low", "low lower min lo"},
                                    {".mode", "mode mid likely mostlikely"},
                                    {".high", "high upper max hi"}}) {
    for (const std::string& word : words_of(words)) {
      for (const std::string& name : names)
        spellings[key + part] += fmt::format(" {0}{1} {1}{0}", name, word);
    }
  }
}

std::optional<Columns> Columns::find(const Sheet& sheet, const Spellings& spellings,
                                     const std::function<bool(const Columns&)>& acceptable) {
  std::map<std::string, std::string> meanings;
  for (const auto& [key, words] : spellings) {
    for (const std::string& word : words_of(words)) meanings[heading_key(word)] = key;
  }
  std::optional<Columns> best;
  std::string clash;
  for (int row = 0; row < std::min(sheet.rows(), kMostTitleRows); ++row) {
    Columns found(sheet, row);
    std::string own_clash;
    for (int column = sheet.first_column(row); column < sheet.width(row); ++column) {
      const std::string_view heading = sheet.at(row, column).text;
      const auto meaning = meanings.find(heading_key(heading));
      if (meaning == meanings.end()) {
        if (!heading.empty()) found.unknown_.push_back(column);
      } else if (const auto [first, fresh] = found.columns_.emplace(meaning->second, column); !fresh) {
        own_clash =
            fmt::format("{}: the columns {} and {} both mean {}; rename or remove one", sheet.place(row),
                        in_quotes(sheet.at(row, first->second).text), in_quotes(heading), meaning->second);
      }
    }
    if (found.columns_.size() <= (best ? best->columns_.size() : 0) || (acceptable && !acceptable(found)))
      continue;
    best = found;
    clash = own_clash;
  }
  if (!clash.empty()) sheet.refuse(clash);
  return best;
}

std::optional<int> Columns::column(const std::string& key) const {
  const auto found = columns_.find(key);
  return found == columns_.end() ? std::nullopt : std::optional(found->second);
}

void Columns::adopt(int column, const std::string& key) {
  columns_[key] = column;
  std::erase(unknown_, column);
}

void Columns::list_unknown(const TextOptions& options) const {
  std::vector<std::string> headings;
  headings.reserve(unknown_.size());
  for (const int column : unknown_) headings.push_back(in_quotes(sheet_->at(header_, column).text));
  if (!headings.empty())
    options.tell(fmt::format("warning: {}: unknown columns, which are not imported: {}", sheet_->source,
                             fmt::join(headings, ", ")));
}

std::vector<int> Columns::data_rows(const TextOptions& options,
                                    const std::function<bool(int)>& is_data) const {
  const Sheet& sheet = *sheet_;
  const auto lead = [&](int row) { return sheet.at(row, sheet.first_column(row)); };
  std::map<std::string, std::vector<int>> skipped;
  const auto skip = [&](int row, const char* what) { skipped[what].push_back(row); };
  // A lone cell may also be a node with nothing but a name, so a remark must read like a sentence or a
  // source.
  const auto is_remark = [&](int row) {
    const std::string_view text = lead(row).text;
    return sheet.filled(row) == 1 && sheet.filled(header_) > 1 && !looks_numeric(lead(row)) &&
           (text.find_first_of(":#*") != std::string_view::npos ||
            std::count(text.begin(), text.end(), ' ') > 2 || is_total_label(text));
  };
  int end = sheet.rows();
  for (; end > header_ + 1; --end) {
    if (is_data && is_data(end - 1)) break;
    if (!is_remark(end - 1) && !is_total_label(lead(end - 1).text)) break;
    skip(end - 1, is_remark(end - 1) ? "a remark" : "a total");
  }
  std::vector<int> rows;
  for (int row = header_ + 1; row < end; ++row) {
    if (same_cells(sheet, header_, row)) {
      skip(row, "a repeat of the header");
    } else if (sheet.width(row) > sheet.width(header_)) {
      sheet.refuse(fmt::format(
          "{}: {} has no heading{}", sheet.place(row, sheet.width(row) - 1),
          in_quotes(sheet.at(row, sheet.width(row) - 1).text),
          sheet.delimiter == 0 ? "" : "; a name or number that holds the delimiter needs quotation marks"));
    } else {
      rows.push_back(row);
    }
  }
  for (const auto& [what, left_out] : skipped) {
    const int first = std::ranges::min(left_out);
    const std::size_t more = left_out.size() - 1;
    options.tell(fmt::format("note: {}: {} is left out as {}: {}{}", sheet.source, sheet.place(first), what,
                             in_quotes(lead(first).text),
                             more == 0 ? "" : fmt::format(", with {} like it", counted(more, "more row"))));
  }
  if (rows.empty())
    sheet.refuse(fmt::format("there is no data under the headings of {}", sheet.place(header_)));
  return rows;
}

bool Columns::has_fuzzy(const std::string& key) const { return !fuzzy_columns(key).empty(); }

std::vector<int> Columns::fuzzy_columns(const std::string& key) const {
  const std::optional<int> own = column(key);
  const std::optional<int> low = column(key + ".low");
  const std::optional<int> high = column(key + ".high");
  const std::optional<int> mode = column(key + ".mode") ? column(key + ".mode") : own;
  if (own && mode != own)
    sheet_->refuse(fmt::format("{}: {} has both a column of its own and one for its mode; remove one",
                               sheet_->place(header_), key));
  if (low && mode && high) return {*low, *mode, *high};
  if (low || high)
    sheet_->refuse(fmt::format("{}: a fuzzy {} needs all three columns: low, mode and high",
                               sheet_->place(header_), key));
  return mode ? std::vector{*mode} : std::vector<int>();
}

std::optional<Fuzzy> read_fuzzy(const Sheet& sheet, const NumberReader& numbers, int row,
                                const std::vector<int>& columns, Problems& problems) {
  if (columns.size() == 1) return numbers.read(row, columns[0], problems);
  const auto is_empty = [&](int column) { return sheet.at(row, column).text.empty(); };
  if (is_empty(columns[0]) && is_empty(columns[2])) return numbers.read(row, columns[1], problems);
  if (std::any_of(columns.begin(), columns.end(), is_empty))
    problems.add(sheet.place(row), "low, mode and high must all be given, or the mode alone");
  const std::optional<double> low = numbers.read_crisp(row, columns[0], problems);
  const std::optional<double> mode = numbers.read_crisp(row, columns[1], problems);
  const std::optional<double> high = numbers.read_crisp(row, columns[2], problems);
  if (!low || !mode || !high) return std::nullopt;
  return Fuzzy(*low, *mode, *high);
}

}  // namespace hubfront
