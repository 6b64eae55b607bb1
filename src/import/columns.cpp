#include "import/columns.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "import/labels.hpp"
#include "model/words.hpp"

namespace hubfront {

bool has_figure(const Sheet& sheet, int row, int from) {
  while (from < sheet.width(row) && !is_figure(sheet.at(row, from))) ++from;
  return from < sheet.width(row);
}

bool is_comment(const Sheet& sheet, int row) {
  return sheet.first_cell(row).text.starts_with('#') && is_word(sheet.first_cell(row)) &&
         (sheet.delimiter == ' ' || sheet.filled(row) == 1);
}

Columns::Columns(const Sheet& sheet, int header, const TableChoices& choices, bool headless)
    : sheet_(&sheet),
      header_(header),
      headless_(headless),
      choices_(choices),
      shift_(headless ? 0 : header_shift()) {
  Labels texts;
  const int next_width = sheet.width(std::min(header + 1, sheet.rows() - 1));
  for (int column = 0; column < std::max(sheet.width(header) + shift_, next_width); ++column) {
    texts.push_back(headless ? "" : heading_at(column));
    if (texts.back().empty() && !headless && column >= sheet.fields(header) + shift_) break;
    headings_.emplace_back(texts.back());
  }
  for (const auto& [key, said] : choices.columns) {
    std::optional<int> chosen = NameIndex(texts).find(said);
    for (int column = 0; column < count() && !chosen; ++column) {
      if (said == std::to_string(column + 1) || (sheet.delimiter == 0 && said == column_letters(column)))
        chosen = column;
    }
    if (chosen) adopt(*chosen, key);
  }
}

/// NumPy puts a "#" before its headings. R writes no heading over the names of its rows, which may be their
/// numbers.
int Columns::header_shift() const {
  const Sheet& sheet = *sheet_;
  if (sheet.delimiter == 0 || header_ + 1 == sheet.rows()) return 0;
  const std::string first = sheet.text(header_, 0);
  if ((first == "#" || first == "~") && sheet.fields(header_ + 1) + 1 == sheet.fields(header_)) return -1;
  Labels names;
  for (int row = header_ + 1; row < std::min(sheet.rows(), header_ + kMostTitleRows); ++row) {
    if (sheet.fields(row) != sheet.fields(header_) + 1 || sheet.width(row) != sheet.fields(row)) return 0;
    names.push_back(sheet.text(row, 0));
  }
  // A delimiter inside a name or a number also makes a row longer, so the first column must not be the one
  // that is named.
  const bool are_words = is_word({names[0]});
  const bool is_named =
      Heading(first).has(are_words ? "name id node place origin destination" : "id node origin i");
  return are_distinct(names) &&
                 (sheet.delimiter == ',' ? !is_named && counts_up(names) : !are_words || !is_named)
             ? 1
             : 0;
}

/// pandas has the headings of its values in the rows above those of its index. A merged cell may stand over
/// "low", "mode" and "high".
std::string Columns::heading_at(int column) const {
  const Sheet& sheet = *sheet_;
  const std::string own = sheet.shown_at(header_, column - shift_).spelled();
  std::string above;
  if (own.empty() && column > 0) {
    for (int row = std::max(0, header_ - 2); row < header_; ++row) above += " " + sheet.text(row, column);
  } else if (header_ > 0 && Heading(own).fit("low|min|mode|high|max")) {
    for (int left = column; left > std::max(0, column - 3) && above.empty(); --left)
      above = sheet.text(header_ - 1, left);
  }
  return std::string(trim(above + " " + own));
}

std::string Columns::adopt_known(const Vocabulary& vocabulary) {
  // For each key, the columns that fit it. The key itself is the best heading, and then one with no other
  // words.
  std::map<std::string, std::multimap<int, int>> rivals;
  for (const int column : unread()) {
    for (const Meaning& meaning : vocabulary.meanings) {
      const std::string part = meaning.is_fuzzy ? headings_[column].fuzzy_part() : "";
      const std::optional<int> others = headings_[column].fit(
          meaning.patterns, (meaning.harmless != nullptr ? meaning.harmless : vocabulary.harmless) +
                                (part.empty() ? "" : " low min mode high max"));
      const std::string key = meaning.key + (part.empty() ? "" : "." + part);
      if (!others || is_chosen(key) || is_chosen(meaning.key)) continue;
      rivals[key].emplace(heading_key(headings_[column].text()) == heading_key(key) ? -1 : *others, column);
      break;
    }
  }
  std::string clash;
  for (const auto& [key, columns] : rivals) {
    const auto best = columns.begin();
    adopt(best->second, key);
    if (columns.count(best->first) == 1) continue;
    clash = fmt::format(
        "the columns {} and {} both mean {}; {}", title(best->second), title(std::next(best)->second), key,
        choices_.table.empty() ? "rename or remove one" : "choose one with " + choices_.column_flag(key));
  }
  return clash;
}

std::optional<Columns> Columns::find(const Sheet& sheet, const Vocabulary& vocabulary,
                                     const TableChoices& choices,
                                     const std::function<bool(const Columns&)>& acceptable) {
  std::optional<Columns> best;
  std::string clash;
  const auto rank = [&](const Columns& found) {
    return std::pair(found.columns_.size(), sheet.filled(found.header_));
  };
  for (int row = 0; row < std::min(sheet.rows(), kMostTitleRows); ++row) {
    // The data has begun, and may well have a word such as "name".
    if (best && best->columns_.size() > 1 && has_figure(sheet, row)) break;
    Columns found(sheet, row, choices);
    const std::size_t chosen = found.columns_.size();
    const std::string own_clash = found.adopt_known(vocabulary);
    const bool is_data = found.columns_.size() == chosen && has_figure(sheet, row);
    if (found.columns_.empty() || is_data || (best && rank(found) <= rank(*best)) ||
        (acceptable && !acceptable(found)))
      continue;
    best = found;
    clash = own_clash;
  }
  if (best && !clash.empty()) best->refuse(clash);
  return best;
}

std::string Columns::title(int column) const {
  return headings_[column].text().empty() ? fmt::format("column {}", column + 1)
                                          : in_quotes(headings_[column].text());
}

std::string Columns::listing() const {
  constexpr int kMostListed = 60;
  std::vector<std::string> titles;
  for (int column = 0; column < std::min(count(), kMostListed); ++column)
    titles.push_back(fmt::format("{} {}", column + 1,
                                 headless_ ? "with " + in_quotes(sheet_->text(header_, column))
                                           : in_quotes(headings_[column].text())));
  return fmt::format("the columns are {}{}", fmt::join(titles, ", "),
                     count() > kMostListed ? " and more" : "");
}

std::optional<int> Columns::column(const std::string& key) const {
  const auto found = columns_.find(key);
  return found == columns_.end() ? std::nullopt : std::optional(found->second);
}

std::vector<int> Columns::fuzzy_columns(const std::string& key) const {
  const std::optional<int> own = column(key);
  const std::optional<int> low = column(key + ".low");
  const std::optional<int> high = column(key + ".high");
  const std::optional<int> mode = column(key + ".mode") ? column(key + ".mode") : own;
  if (own && mode != own)
    refuse(fmt::format("{} has both a column of its own and one for its mode; choose one with {}", key,
                       choices_.column_flag(key)));
  if (low && mode && high) return {*low, *mode, *high};
  if (low || high)
    refuse(fmt::format("a fuzzy {} needs all three columns: low, mode and high; or name one column with {}",
                       key, choices_.column_flag(key)));
  return mode ? std::vector{*mode} : std::vector<int>();
}

std::vector<int> Columns::unread() const {
  std::vector<int> rest;
  for (int column = 0; column < count(); ++column) {
    if (std::ranges::none_of(columns_, [&](const auto& entry) { return entry.second == column; }))
      rest.push_back(column);
  }
  return rest;
}

/// A cell too many or too few may have shifted the others.
void Columns::check_length(int row) const {
  const Sheet& sheet = *sheet_;
  const int past = std::max(count(), sheet.fields(header_) + shift_);
  if (sheet.width(row) > past && !sheet.at(row, past).empty()) {
    sheet.refuse(
        fmt::format("{}: {} has no heading; a name or number that holds the delimiter needs quotation marks",
                    sheet.place(row, past), in_quotes(sheet.text(row, past))));
  }
  if (sheet.delimiter == ' ' && sheet.fields(row) < count()) {
    sheet.refuse(fmt::format("{} has {} for {} columns, and spaces do not show which is empty",
                             sheet.place(row), counted(sheet.fields(row), "cell"), count()));
  }
}

std::vector<int> Columns::data_rows(const TextOptions& options,
                                    const std::function<bool(int)>& is_data) const {
  const Sheet& sheet = *sheet_;
  for (const auto& [key, column] : columns_) sheet.refuse_if_hidden(column);
  int end = sheet.rows();
  for (; end > std::max(first_row() + 1, sheet.rows() - kMostTitleRows) && !(is_data && is_data(end - 1));
       --end) {
    const SheetCell lead = sheet.first_cell(end - 1);
    const bool is_beside = sheet.first_column(end - 1) >= count();
    const bool is_lone_word = sheet.filled(end - 1) == 1 && sheet.filled(first_row()) > 1 && is_word(lead);
    const bool is_remark = is_beside || is_lone_word || is_comment(sheet, end - 1);
    if (!is_remark && as_total(lead.text) == TotalLabel::no) break;
    options.tell(Severity::note,
                 fmt::format("{}: {} is left out as a {}: {}", sheet.source, sheet.place(end - 1),
                             is_remark ? "remark" : "total", in_quotes(lead.spelled())));
  }
  const auto repeats_headings = [&](int row) {
    return !headless_ && std::ranges::all_of(columns_, [&](const auto& entry) {
      return is_word(sheet.at(header_, entry.second)) &&
             sheet.at(row, entry.second).text == sheet.at(header_, entry.second).text;
    });
  };
  const std::string_view first_heading = sheet.first_cell(header_).text;
  std::vector<int> rows;
  for (int row = first_row(); row < end; ++row) {
    if (sheet.first_cell(row).text == first_heading && repeats_headings(row)) continue;
    check_length(row);
    rows.push_back(row);
  }
  if (rows.empty()) refuse("there is no data under these headings");
  return rows;
}

void Columns::tell_read(const TextOptions& options) const {
  std::multimap<int, std::string> keys;
  for (const auto& [key, column] : columns_) {
    if (key != "name" || column != this->column("id")) keys.emplace(column, key);
  }
  std::vector<std::string> readings;
  for (const auto& [column, key] : keys)
    readings.push_back(title(column) + (headings_[column].text() == key ? "" : " as " + key));
  options.tell(Severity::note, fmt::format("{}: read {}", sheet_->source, listed(readings, "and")));
  tell_unread(options);
}

void Columns::tell_unread(const TextOptions& options) const {
  std::vector<std::string> titles;
  for (const int column : unread()) {
    if (!headings_[column].text().empty() ||
        (column > 0 && first_row() < sheet_->rows() && is_figure(sheet_->at(first_row(), column))))
      titles.push_back(title(column));
  }
  if (titles.empty()) return;
  options.tell(
      Severity::warning,
      fmt::format("{}: unknown columns, which are not imported: {}{}", sheet_->source, some_of(titles, 30),
                  choices_.table.empty() ? "" : fmt::format(" ({} takes one)", choices_.column_flag("KEY"))));
}

void Columns::refuse(const std::string& cause) const {
  sheet_->refuse(sheet_->place(header_) + ": " + cause);
}

}  // namespace hubfront
