// The rows of a matrix are its origins, unless the words round it say otherwise.
#include <fmt/format.h>

#include <algorithm>

#include "import/pair_table.hpp"
#include "model/words.hpp"

namespace hubfront {
namespace {

/// For each word of the text that means origin or destination, whether it is the second.
std::vector<bool> ends_in(const Heading& text) {
  std::vector<bool> ends;
  for (const std::string& term : text.terms()) {
    if (is_among(term, "origin o i destination d j")) ends.push_back(is_among(term, "destination d j"));
  }
  return ends;
}

/// From a text such as "destinations in rows", "rows: to" or "From → To ↓", which names an end and a side.
std::optional<bool> stated_outright(std::string text) {
  std::ranges::replace(text, '(', ' ');
  const bool has_arrows = text.find("↓") != std::string::npos;
  const Heading words(text);
  const auto side = std::ranges::find_if(
      words.terms(), [](const std::string& term) { return is_among(term, "row column"); });
  if (ends_in(words).empty() || (side == words.terms().end() && !has_arrows)) return std::nullopt;
  return ends_in(words)[0] == (has_arrows ? text.find("↓") < text.find("→") : *side == "row");
}

/// The ends that a short text names. A longer one is a sentence, such as "Distance to each town".
std::vector<bool> named_ends_of(const std::string& text) {
  const Heading words(text);
  return words.terms_without("origin destination o d i j name id node place area site stop").size() > 1
             ? std::vector<bool>()
             : ends_in(words);
}

}  // namespace

bool rows_are_destinations(const Captions& captions, const Sheet& sheet, const TableChoices& choices) {
  if (choices.transposed) return *choices.transposed;
  if (const std::optional<bool> stated = stated_outright(captions.of_rows)) return *stated;
  // Where both sides are named, as in "to \ from", there is no doubt. One word may be meant for either side.
  std::vector<bool> ends = named_ends_of(captions.of_rows);
  const std::vector<bool> of_columns = named_ends_of(captions.of_columns);
  if (ends.size() == 1 && of_columns.size() == 1) ends.push_back(of_columns[0]);
  if (ends.size() == 2 && ends[0] != ends[1]) return ends[0];
  std::string doubt = !ends.empty() && ends[0]           ? captions.of_rows
                      : of_columns == std::vector{false} ? captions.of_columns
                                                         : "";
  for (const std::string& title : captions.titles)
    doubt = stated_outright(title).value_or(false) ? title : doubt;
  if (doubt.empty()) return false;
  sheet.refuse(
      fmt::format("by {0} the rows may be destinations, and not origins; say that they are with {1}, or that "
                  "they are not with {1}=no",
                  in_quotes(doubt), choices.flag("transpose")));
}

}  // namespace hubfront
