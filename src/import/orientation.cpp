#include "import/orientation.hpp"

#include <fmt/format.h>

#include "import/heading.hpp"
#include "model/words.hpp"

namespace hubfront {
namespace {

/// For each word of the text that means origin or destination, whether it is the second.
std::vector<bool> ends_in(const Heading& text) {
  std::vector<bool> ends;
  for (const std::string& term : text.terms()) {
    if (term == "origin" || term == "o" || term == "i") ends.push_back(false);
    if (term == "destination" || term == "d" || term == "j") ends.push_back(true);
  }
  return ends;
}

/// From a clause such as "destinations in rows", "rows: to" or "From →".
std::optional<bool> stated_outright(std::string text) {
  for (const auto& [sign, words] :
       {std::pair{"\u2193", " rows,"}, {"\u2192", " columns,"}, {" and ", ","}, {")", ","}, {"(", " "}}) {
    // An arrow between two words, as in "from → to", is no pointer to the columns.
    if (sign == std::string_view("\u2192") && text.find("rows") == std::string::npos && !text.ends_with(sign))
      continue;
    for (std::size_t at = 0; (at = text.find(sign, at)) != std::string::npos;)
      text.replace(at, std::string_view(sign).size(), words);
  }
  for (const std::string_view part : split_at(text, ",;./\\|")) {
    const Heading clause(part);
    const std::vector<bool> ends = ends_in(clause);
    if (ends.size() == 1 && clause.has("row") != clause.has("column")) return ends[0] == clause.has("row");
  }
  return std::nullopt;
}

}  // namespace

bool rows_are_destinations(const Captions& captions, const std::string& source, const PairContext& context) {
  if (context.choices.transposed) return *context.choices.transposed;
  std::array<std::optional<std::string>, 2> witnesses;  // For origins in the rows, and for destinations.
  for (const auto* texts : {&captions.titles, &captions.corners, &captions.of_rows, &captions.of_columns}) {
    for (const std::string& text : *texts) {
      std::optional<bool> verdict = stated_outright(text);
      const Heading heading(text);
      const std::vector<bool> ends = ends_in(heading);
      // A longer text is a sentence, such as "Distance to each town".
      const bool is_name =
          heading.terms_without("origin destination o d i j name id node place area site stop").size() <=
          (texts == &captions.corners ? 1U : 0U);
      if (!verdict && texts != &captions.titles && is_name && !ends.empty()) {
        // "To:" in the corner may as well lead the labels that follow it in its row.
        if (ends.size() == 1 && !(texts == &captions.corners && text.ends_with(':')))
          verdict = ends[0] != (texts == &captions.of_columns);
        // As in "to \ from", the first of two names the rows.
        if (ends.size() == 2 && ends[0] != ends[1] && texts == &captions.corners) verdict = ends[0];
      }
      if (verdict) witnesses[*verdict ? 1 : 0] = in_quotes(text);
    }
  }
  const auto& [for_origins, for_destinations] = witnesses;
  if (!for_destinations) return false;
  const std::string flag = context.choices.flag("transpose");
  if (for_origins) {
    throw InputError(fmt::format(
        "{0}: by {1} the rows are origins, but by {2} they are destinations; say which with {3}=no or {3}",
        source, *for_origins, *for_destinations, flag));
  }
  context.tell(
      Severity::warning, source,
      fmt::format(
          "by {} the rows are destinations, so the matrix is transposed; {}=no takes them for origins",
          *for_destinations, flag));
  return true;
}

}  // namespace hubfront
