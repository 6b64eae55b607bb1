#include "import/choices.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "hubfront/error.hpp"
#include "model/flags.hpp"
#include "model/validate.hpp"
#include "model/words.hpp"

namespace hubfront {
namespace {

int position_of(std::string_view word, const std::vector<std::string>& words) {
  const auto found = std::ranges::find(words, word);
  if (found == words.end()) throw InputError(unknown_word("value", word, words));
  return static_cast<int>(found - words.begin());
}

bool yes_or_no(std::string_view word) { return word.empty() || position_of(word, {"no", "yes"}) == 1; }

}  // namespace

void TableChoices::set(std::string_view flag, std::string_view value) {
  if (flag == "layout") {
    layout = static_cast<TableLayout>(position_of(value, {"long", "labelled", "bare"}));
  } else if (flag == "repeats") {
    repeats = static_cast<Repeats>(position_of(value, {"sum", "count", "mean", "min", "max"}));
  } else if (flag == "transpose") {
    transposed = yes_or_no(value);
  } else if (flag == "totals") {
    totals = yes_or_no(value);
  } else if (flag == "mirror") {
    mirrored = yes_or_no(value);
  } else if (flag == "count-from") {
    count_from = position_of(value, {"0", "1"});
  } else if (flag == "unreachable") {
    unreachable = parse_number(value);
    if (!unreachable) throw InputError(in_quotes(value) + " is not a number");
    if (const auto fault = value_fault(*unreachable)) throw InputError(*fault);
  } else {
    throw InputError(unknown_word(
        "choice", flag, {"layout", "repeats", "transpose", "totals", "mirror", "count-from", "unreachable"}));
  }
}

std::string TableChoices::flag(std::string_view name, std::string_view value) const {
  return fmt::format("--{} {}{}{}", name, table, value.empty() ? "" : "=", value);
}

std::string TableChoices::column_flag(std::string_view key, std::string_view heading) const {
  return fmt::format("{} {}.{}={}", flags::kColumn, table, key, heading);
}

std::string long_table_advice(const TableChoices& choices) {
  return fmt::format("a long table needs the headings origin and destination, or {} and {}",
                     choices.column_flag("origin", "NUMBER"), choices.column_flag("destination", "NUMBER"));
}

}  // namespace hubfront
