#include "import/columns.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "import/totals.hpp"
#include "io/names.hpp"
#include "model/words.hpp"

namespace hubfront {
namespace {

constexpr const char* kPartTerms = "low min mode high max";

bool same_cells(const Sheet& sheet, int a, int b) {
  for (int column = sheet.first_column(a); column < sheet.width(a); ++column) {
    if (sheet.at(a, column).text != sheet.at(b, column).text) return false;
  }
  return true;
}

/// A heading's best reading.
struct Claim {
  Fit fit;
  int column;
  Meaning::Kind kind;
};

std::optional<std::pair<std::string, Claim>> best_claim(const Heading& heading, int column,
                                                        const Vocabulary& vocabulary) {
  std::optional<std::pair<std::string, Claim>> best;
  for (std::size_t i = 0; i < vocabulary.meanings.size() && !heading.terms().empty(); ++i) {
    const Meaning& meaning = vocabulary.meanings[i];
    const std::string part = meaning.kind == Meaning::fuzzy ? fuzzy_part(heading) : "";
    const std::optional<Fit> fit = heading.fit(
        meaning.patterns, fmt::format("{} {}", vocabulary.harmless, part.empty() ? "" : kPartTerms));
    // Between two meanings, the order of their alternatives counts for nothing.
    const auto rank = [](const Fit& one) { return std::tuple(one.strangers, one.shortness, one.harmless); };
    if (fit && (!best || rank(*fit) < rank(best->second.fit)))
      best = {meaning.key + (part.empty() ? "" : "." + part), {*fit, column, meaning.kind}};
  }
  return best;
}

}  // namespace

std::string fuzzy_part(const Heading& heading) {
  return heading.mentions("high max")  ? "high"
         : heading.mentions("mode")    ? "mode"
         : heading.mentions("low min") ? "low"
                                       : "";
}

Columns::Columns(const Sheet& sheet, int header, const TableChoices& choices, bool headless)
    : sheet_(&sheet), header_(header), headless_(headless), choices_(choices) {
  int width = sheet.width(header);
  if (headless) {
    for (int row = header; row < std::min(sheet.rows(), header + kMostTitleRows); ++row)
      width = std::max(width, sheet.width(row));
    headings_.resize(width);
  } else {
    shift_ = header_shift();
    // pandas has the headings of its values in the rows above those of its index.
    const int data_width = header + 1 < sheet.rows() ? sheet.width(header + 1) : 0;
    for (int column = 0; column < std::max(width + shift_, data_width); ++column) {
      const std::string own(sheet.shown_at(header, column - shift_).text);
      const std::string text(trim(heading_above(column, own) + " " + own));
      if (column >= width + shift_ && text.empty()) break;
      headings_.emplace_back(text == ";" ? "" : text);
    }
  }
  for (const auto& [key, said] : choices.columns) {
    if (const std::optional<int> column = chosen_column(said)) adopt(*column, key);
  }
}

/// R writes no heading over its row names, and NumPy puts a "#" before its headings.
int Columns::header_shift() const {
  const Sheet& sheet = *sheet_;
  if (sheet.delimiter == 0 || header_ + 1 == sheet.rows()) return 0;
  const std::string_view first = sheet.at(header_, 0).text;
  if ((first == "#" || first == "~") && sheet.fields(header_ + 1) + 1 == sheet.fields(header_)) return -1;
  const int end = std::min(sheet.rows(), header_ + kMostTitleRows);
  bool counted = end > header_ + 2;
  bool named = sheet.delimiter == ' ' && !Heading(first).has("name id node place origin destination");
  for (int row = header_ + 1; row < end; ++row) {
    if (sheet.fields(row) != sheet.fields(header_) + 1 || sheet.width(row) != sheet.fields(row)) return 0;
    counted = counted && parse_number(sheet.at(row, 0).text) == row - header_;
    named = named && is_word(sheet.at(row, 0));
  }
  return named || (counted && (sheet.delimiter != ',' || !Heading(first).has("id node origin i"))) ? 1 : 0;
}

/// What the rows above add to a heading that is empty, or only a part of a fuzzy value under a merged cell.
std::string Columns::heading_above(int column, const std::string& own) const {
  const Sheet& sheet = *sheet_;
  std::string text;
  if (own.empty() && column > 0) {
    for (int row = std::max(0, header_ - 2); row < header_; ++row)
      text += fmt::format(" {}", sheet.at(row, column).text);
  } else if (header_ > 0 && !parse_number(own) && Heading(own).fit("low|min|mode|high|max", "")) {
    for (int left = column; left > std::max(0, column - 3) && text.empty(); --left)
      text = sheet.at(header_ - 1, left).text;
  }
  return text;
}

std::optional<int> Columns::chosen_column(const std::string& said) const {
  if (said.empty()) return std::nullopt;
  std::vector<std::string> texts;
  for (const Heading& heading : headings_) texts.push_back(heading.text());
  if (const std::optional<int> column = NameIndex(texts).find(said)) return column;
  for (int column = 0; column < count(); ++column) {
    if (said == std::to_string(column + 1) || (sheet_->delimiter == 0 && said == column_letters(column)))
      return column;
  }
  return std::nullopt;
}

void Columns::require_chosen() const {
  for (const auto& [key, said] : choices_.columns) {
    if (!said.empty() && !column(key))
      refuse(
          fmt::format("{} names no one column; {}", choices_.column_flag(key, printable(said)), listing()));
  }
}

std::string Columns::name(const Vocabulary& vocabulary) {
  std::map<std::string, std::vector<Claim>> claims;
  for (const int column : unknown()) {
    const auto best = best_claim(headings_[column], column, vocabulary);
    if (best && !is_chosen(best->first) && !is_chosen(best->first.substr(0, best->first.find('.'))))
      claims[best->first].push_back(best->second);
  }
  std::string clash;
  for (auto& [key, rivals] : claims) {
    const auto rank = [&, key = heading_key(key)](const Claim& claim) {
      const bool is_other = heading_key(headings_[claim.column].text()) != key;
      return std::tuple(is_other, claim.fit.strangers, claim.kind == Meaning::label ? claim.fit : Fit{});
    };
    std::ranges::stable_sort(rivals, {}, rank);
    adopt(rivals[0].column, key);
    if (rivals.size() == 1 || rivals[0].kind == Meaning::label || rank(rivals[0]) < rank(rivals[1])) continue;
    clash = fmt::format(
        "the columns {} and {} both mean {}; {}", title(rivals[0].column), title(rivals[1].column), key,
        choices_.table.empty() ? "rename or remove one" : "choose one with " + choices_.column_flag(key));
  }
  return clash;
}

std::optional<Columns> Columns::find(const Sheet& sheet, const Vocabulary& vocabulary,
                                     const TableChoices& choices,
                                     const std::function<bool(const Columns&)>& acceptable) {
  std::optional<Columns> best;
  std::pair<std::size_t, int> best_rank;
  std::string clash;
  for (int row = 0; row < std::min(sheet.rows(), kMostTitleRows); ++row) {
    // The rows of data have numbers, and may well have a word such as "name".
    int numbers = 0;
    for (int column = 0; column < sheet.width(row); ++column)
      numbers += looks_numeric(sheet.at(row, column)) ? 1 : 0;
    if (best && numbers > 0 && sheet.filled(best->header_) > 1 && best_rank.first > 1) break;
    Columns found(sheet, row, choices);
    const std::size_t chosen = found.columns_.size();
    const std::string own_clash = found.name(vocabulary);
    const bool is_data = numbers > 0 && std::ranges::any_of(found.columns_, [&](const auto& entry) {
                           return looks_numeric(sheet.at(row, entry.second));
                         });
    const std::pair rank(found.columns_.size(),
                         best && sheet.filled(best->header_) == 1 ? sheet.filled(row) : 1);
    if (found.columns_.empty() || (is_data && found.columns_.size() == chosen) ||
        (best && rank <= best_rank) || (acceptable && !acceptable(found)))
      continue;
    best = found;
    best_rank = {rank.first, sheet.filled(row)};
    clash = own_clash;
  }
  if (!best && !choices.columns.empty()) best.emplace(sheet, 0, choices, true);
  if (best) best->require_chosen();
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
                                 headless_ ? "with " + in_quotes(sheet_->at(header_, column).text)
                                           : in_quotes(headings_[column].text())));
  return fmt::format("the columns are {}{}", fmt::join(titles, ", "),
                     count() > kMostListed ? " and more" : "");
}

std::optional<int> Columns::column(const std::string& key) const {
  const auto found = columns_.find(key);
  return found == columns_.end() ? std::nullopt : std::optional(found->second);
}

std::vector<int> Columns::unknown() const {
  std::vector<int> rest;
  for (int column = 0; column < count(); ++column) {
    if (std::ranges::none_of(columns_, [&](const auto& entry) { return entry.second == column; }))
      rest.push_back(column);
  }
  return rest;
}

void Columns::list_unknown(const TextOptions& options) const {
  std::vector<std::string> titles;
  for (const int column : unknown()) {
    if (!headings_[column].text().empty() ||
        (column > 0 && first_row() < sheet_->rows() && looks_numeric(sheet_->at(first_row(), column))))
      titles.push_back(title(column));
  }
  if (titles.empty()) return;
  options.tell(
      Severity::warning,
      fmt::format("{}: unknown columns, which are not imported: {}{}", sheet_->source,
                  fmt::join(titles, ", "),
                  choices_.table.empty() ? "" : fmt::format(" ({} takes one)", choices_.column_flag("KEY"))));
}

/// A cell too many or too few may have shifted the others.
void Columns::check_lengths(const std::vector<int>& rows, const TextOptions& options) const {
  const Sheet& sheet = *sheet_;
  int needed = 0;
  for (const auto& [key, column] : columns_) needed = std::max(needed, column + 1);
  std::vector<int> short_rows;
  std::optional<int> beside;
  for (const int row : rows) {
    const int last = sheet.width(row) - 1;
    if (last >= count() && last >= sheet.fields(header_) + shift_ && !sheet.at(row, count()).text.empty() &&
        sheet.at(row, count()).text != ";") {
      sheet.refuse(fmt::format(
          "{}: {} has no heading; a name or number that holds the delimiter needs quotation marks",
          sheet.place(row, last), in_quotes(sheet.at(row, last).text)));
    }
    if (last >= count() && !beside && sheet.at(row, last).text != ";") beside = row;
    if (sheet.fields(row) < needed) short_rows.push_back(row);
  }
  if (beside) {
    const int last = sheet.width(*beside) - 1;
    options.tell(
        Severity::note,
        fmt::format("{}: what stands beside the table under no heading is left out, such as {} ({})",
                    sheet.source, in_quotes(sheet.at(*beside, last).text), sheet.place(*beside, last)));
  }
  if (short_rows.empty()) return;
  const std::string fact = fmt::format("{} has {}, but there are {} columns", sheet.place(short_rows[0]),
                                       counted(sheet.fields(short_rows[0]), "cell"), count());
  if (sheet.delimiter == ' ')
    sheet.refuse(fact + ", and spaces do not show which is empty; line the columns up, or write NA");
  options.tell(
      Severity::warning,
      fmt::format("{}: {}, so its last are taken to be empty{}", sheet.source, fact,
                  short_rows.size() > 1 ? fmt::format(" ({} lines are short)", short_rows.size()) : ""));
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
    return sheet.first_column(row) >= count() || (sheet.delimiter == ' ' && text.starts_with('#')) ||
           (sheet.filled(row) == 1 && count() > 1 && !looks_numeric(lead(row)) &&
            (text.find_first_of(":#*") != std::string_view::npos ||
             std::count(text.begin(), text.end(), ' ') > 2 || is_total_label(text)));
  };
  int end = sheet.rows();
  for (; end > first_row(); --end) {
    if (!is_remark(end - 1) && !is_total_label(lead(end - 1).text)) break;
    if (is_data && is_data(end - 1)) break;
    skip(end - 1, is_remark(end - 1) ? "a remark" : "a total");
  }
  std::vector<int> rows;
  for (int row = first_row(); row < end; ++row) {
    if (!headless_ && same_cells(sheet, header_, row)) {
      skip(row, "a repeat of the header");
    } else {
      rows.push_back(row);
    }
  }
  check_lengths(rows, options);
  for (const auto& [what, left_out] : skipped) {
    const int first = std::ranges::min(left_out);
    const std::size_t more = left_out.size() - 1;
    options.tell(Severity::note,
                 fmt::format("{}: {} is left out as {}: {}{}", sheet.source, sheet.place(first), what,
                             in_quotes(lead(first).text),
                             more == 0 ? "" : fmt::format(", with {} like it", counted(more, "more row"))));
  }
  if (rows.empty())
    sheet.refuse(fmt::format("there is no data under the headings of {}", sheet.place(header_)));
  return rows;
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

void Columns::refuse(const std::string& cause) const {
  sheet_->refuse(sheet_->place(header_) + ": " + cause);
}

std::optional<Fuzzy> read_fuzzy(const Sheet& sheet, const NumberReader& numbers, int row,
                                const std::vector<int>& columns, InputErrors& errors) {
  if (columns.size() == 1) return numbers.read(row, columns[0], errors);
  const auto is_empty = [&](int column) { return gap_of(numbers.cell(row, column)) == Gap::missing; };
  if (is_empty(columns[0]) && is_empty(columns[2])) return numbers.read(row, columns[1], errors);
  if (std::any_of(columns.begin(), columns.end(), is_empty))
    errors.add(sheet.place(row), "low, mode and high must all be given, or the mode alone");
  const std::optional<double> low = numbers.read_crisp(row, columns[0], errors);
  const std::optional<double> mode = numbers.read_crisp(row, columns[1], errors);
  const std::optional<double> high = numbers.read_crisp(row, columns[2], errors);
  if (!low || !mode || !high) return std::nullopt;
  return Fuzzy(*low, *mode, *high);
}

}  // namespace hubfront
