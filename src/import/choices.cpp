#include "import/choices.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "hubfront/error.hpp"
#include "model/keys.hpp"
#include "model/validate.hpp"
#include "model/words.hpp"

namespace hubfront {
namespace {

int position_of(const char* kind, std::string_view word, const std::vector<std::string>& words) {
  const auto found = std::ranges::find(words, word);
  if (found == words.end()) throw InputError(unknown_word(kind, word, words));
  return static_cast<int>(found - words.begin());
}

bool yes_or_no(std::string_view word) {
  return word.empty() || position_of("value", word, {"no", "yes"}) == 1;
}

double amount_of(const std::string& text) {
  const std::optional<double> number = parse_number(text);
  if (!number) throw InputError(in_quotes(text) + " is not a number");
  if (const auto fault = value_fault(*number)) throw InputError(*fault);
  return *number;
}

/// The keys that a flag can name in a table of nodes or of pairs.
std::vector<std::string> keys_for(std::string_view flag, bool of_nodes) {
  if (flag != "column") return of_nodes ? node_key_names() : std::vector<std::string>{"value"};
  if (!of_nodes) return {"origin", "destination", "value", "low", "mode", "high"};
  std::vector<std::string> keys{"id", "geometry"};
  for (const Key<Node>& key : node_keys()) {
    for (const std::string part : {"", ".low", ".mode", ".high"}) {
      if (part.empty() || key.type() == KeyType::fuzzy) keys.push_back(key.name + part);
    }
  }
  return keys;
}

}  // namespace

void TableChoices::set(std::string_view flag, const std::string& key, const std::string& value) {
  is_set = true;
  if (flag == "column" || flag == "scale" || flag == "blank")
    position_of("key", key, keys_for(flag, table == "nodes"));
  if (flag == "column") {
    columns[key] = value;
  } else if (flag == "scale") {
    scales[key] = amount_of(value);
  } else if (flag == "blank") {
    blanks[key] = value == "yes" ? 1 : value == "no" ? 0 : amount_of(value);
  } else if (flag == "layout") {
    layout = static_cast<TableLayout>(position_of("value", value, {"long", "labelled", "bare"}));
  } else if (flag == "repeats") {
    repeats = static_cast<Repeats>(position_of("value", value, {"sum", "count", "mean", "min", "max"}));
  } else if (flag == "transpose") {
    transposed = yes_or_no(value);
  } else if (flag == "totals") {
    totals = yes_or_no(value);
  } else if (flag == "mirror") {
    mirrored = yes_or_no(value);
  } else if (flag == "hidden") {
    reads_hidden = position_of("value", value, {"skip", "read"}) == 1;
  } else if (flag == "count-from") {
    count_from = position_of("value", value, {"0", "1"});
  } else if (flag == "unreachable") {
    unreachable = amount_of(value);
  } else {
    throw InputError(unknown_word("choice", flag,
                                  {"column", "scale", "blank", "layout", "repeats", "transpose", "totals",
                                   "mirror", "hidden", "count-from", "unreachable"}));
  }
}

std::string TableChoices::flag(std::string_view name, std::string_view value, std::string_view key) const {
  return fmt::format("--{} {}{}{}{}{}", name, table, key.empty() ? "" : ".", key,
                     value.empty() && key.empty() ? "" : "=", value);
}

}  // namespace hubfront
