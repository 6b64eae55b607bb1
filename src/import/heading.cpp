#include "import/heading.hpp"

#include <algorithm>
#include <array>
#include <cctype>
#include <map>

#include "io/names.hpp"

namespace hubfront {
namespace {

/// Each line is a term and its synonyms.
constexpr std::string_view kTerms = R"(
origin origins orig org from source sources src start home residence pickup pu input sender shipper departure
destination destinations dest dst to target targets end work workplace dropoff do receiver consignee arrival
row rows
column columns
name names label title
id ids code no nr num number key index idx ident identifier ref iata icao fips geoid zip zipcode postcode fid objectid
node nodes vertex
place places city cities town towns location locations loc station airport port zone zones taz village municipality
place terminal facility customer spoke
area region province state county district country tract
site sites
stop stops
hub hubs depot depots warehouse
lat latitude intptlat
lon lng longitude intptlong
x easting
y northing
geometry geom wkt
coordinate coordinates coord coords point centroid center centre gps geo wgs utm deg degrees dd decimal
flow flows od
amount demand volume trips trip passengers passenger pax count counts freq frequency n tonnes tonne tons ton weight kg
amount quantity qty shipments parcels packages pallets commuters journeys persons people traffic freight teu orders
value values
cost costs price fare tariff
distance distances dist length
km kms kilometres kilometers metres meters miles mile mi
time times duration durations
clock hours hour hrs hr minutes minute mins seconds second secs sec
travel drive driving transit
link arc edge
unit units
fixed fix
variable var
setup establishment construction installation
opening open
closing close closure
date year yr month quarter week day days today period timestamp
share percent percentage pct ratio
candidate candidates eligible canbe
jobs job employment
economic econ
development dev
servers server docks
sort sorting sortation
capacity capacities cap
low lower lo minimum
mode mid likely
high upper hi maximum
tour tours route vehicle
order sequence seq
deliver delivery deliveries delivered
collect collection collections collected returns pickups
emission emissions co2
assigned allocated served
benefit responsibility
firstobjective z1 f1 of1
secondobjective z2 f2 of2
thirdobjective z3 f3 of3
mean average avg median
scale thousands thousand millions million billions billion mio mn bn k keur meur kusd musd
money eur euro euros usd dollars gbp try tl chf pln
filler the of per in for a an is at by as and sum total totals annual yearly monthly weekly daily estimated current most
)";
/// These have no synonyms. They are known so that a word can be made of them.
constexpr std::string_view kLoneTerms =
    "long min max only queue size rate service regional unemployment routes dwell handling";

const std::string_view* term_of(std::string_view word) {
  static const std::map<std::string_view, std::string_view> terms = [] {
    std::map<std::string_view, std::string_view> all;
    for (const std::string_view line : split_at(kTerms, "\n")) {
      for (const std::string_view synonym : split_at(line, " "))
        all.emplace(synonym, line.substr(0, line.find(' ')));
    }
    for (const std::string_view term : split_at(kLoneTerms, " ")) all.emplace(term, term);
    return all;
  }();
  const auto found = terms.find(word);
  return found == terms.end() ? nullptr : &found->second;
}

/// A word ends at a mark or a sign, between a letter and a digit, and before the capital in "hubCost" and in
/// "PULocation". A word that is known as a whole may have capitals or digits inside.
std::vector<std::string> heading_words(std::string text) {
  for (std::size_t at = 0; at < text.size(); ++at) {
    // These bytes start the arrows, dashes, currency signs and degrees of UTF-8.
    const auto byte = static_cast<unsigned char>(text[at]);
    const std::size_t length = byte == 0xe2                             ? 3
                               : byte == 0xc2                           ? 2
                               : byte < 0x80 && std::isalnum(byte) == 0 ? 1
                                                                        : 0;
    if (length > 0) text.replace(at, length, " ");
  }
  std::vector<std::string> words;
  for (const std::string_view run : split_at(text, " ")) {
    const auto is = [&](std::size_t at, char first, char last) {
      return at < run.size() && run[at] >= first && run[at] <= last;
    };
    const bool is_known = term_of(name_key(run)) != nullptr;
    for (std::size_t start = 0, at = 1; at <= run.size(); ++at) {
      const bool starts_word = is(at - 1, '0', '9') != is(at, '0', '9') ||
                               (is(at, 'A', 'Z') && (is(at - 1, 'a', 'z') || is(at + 1, 'a', 'z')));
      if (at < run.size() && (is_known || !starts_word)) continue;
      words.push_back(name_key(run.substr(start, at - start)));
      start = at;
    }
  }
  return words;
}

/// A change of case hides where the words of "HubCost" meet, so a word that is made of two known ones is
/// parted.
void add_terms(std::string_view word, std::vector<std::string>& terms) {
  for (std::size_t length = 2; term_of(word) == nullptr && length + 2 <= word.size(); ++length) {
    if (term_of(word.substr(0, length)) == nullptr || term_of(word.substr(length)) == nullptr) continue;
    add_terms(word.substr(0, length), terms);
    word.remove_prefix(length);
  }
  const std::string_view term = term_of(word) == nullptr ? word : *term_of(word);
  if (term != "filler") terms.emplace_back(term);
}

}  // namespace

std::vector<std::string_view> split_at(std::string_view text, std::string_view marks) {
  std::vector<std::string_view> parts;
  for (std::size_t at = 0; (at = text.find_first_not_of(marks, at)) != std::string_view::npos;
       at += parts.back().size())
    parts.push_back(text.substr(at, text.find_first_of(marks, at) - at));
  return parts;
}

bool is_among(std::string_view word, std::string_view list) {
  return std::ranges::count(split_at(list, " "), word) > 0;
}

std::string heading_key(std::string_view heading) {
  std::string key = name_key(heading.substr(0, std::min(heading.find_first_of("([", 1), std::size_t{200})));
  std::erase_if(key, [](unsigned char byte) { return byte < 0x80 && std::isalnum(byte) == 0; });
  return key;
}

Heading::Heading(std::string_view text) : text_(text) {
  constexpr std::size_t kLongestHeading = 400;
  std::string outside;
  std::string inside;
  int depth = 0;
  std::string plain(text.substr(0, kLongestHeading));
  for (const auto& [wide, narrow] : {std::pair{"（", "("}, {"）", ")"}}) {
    for (std::size_t at = 0; (at = plain.find(wide, at)) != std::string::npos;) plain.replace(at, 3, narrow);
  }
  for (const char byte : plain) {
    depth += byte == '(' || byte == '[' ? 1 : 0;
    (depth > 0 ? inside : outside) += byte;
    (depth > 0 ? outside : inside) += ' ';
    depth -= depth > 0 && (byte == ')' || byte == ']') ? 1 : 0;
  }
  for (const auto& [part, terms] : {std::pair{&outside, &terms_}, {&inside, &bracketed_}}) {
    std::string before;
    for (const std::string& word : heading_words(*part)) {
      add_terms(word, *terms);
      if (terms == &terms_) words_.push_back(word);
      const bool is_rate = before == "per" || part->find('/') != std::string::npos;
      if (time_unit_of(word) && !is_rate && word != "d" && word != "day") time_unit_ = time_unit_of(word);
      if (time_unit_of(word) && is_rate) rate_unit_ = time_unit_of(word);
      before = word;
    }
  }
}

std::vector<std::string> Heading::terms_without(std::string_view dropped) const {
  std::vector<std::string> rest = terms_;
  std::erase_if(rest, [&](const std::string& term) { return is_among(term, dropped); });
  return rest;
}

bool Heading::has(std::string_view any) const { return terms_without(any).size() < terms_.size(); }

bool Heading::mentions(std::string_view any) const {
  return has(any) ||
         std::ranges::any_of(bracketed_, [&](const std::string& term) { return is_among(term, any); });
}

std::optional<int> Heading::fit(std::string_view patterns, std::string_view harmless) const {
  std::optional<int> least;
  for (std::string_view pattern : split_at(patterns, "|")) {
    const bool is_open = pattern.ends_with('*');
    pattern.remove_suffix(is_open ? 1 : 0);
    std::string wanted;
    bool has_all = true;
    for (std::string_view term : split_at(pattern, " ")) {
      if (term.starts_with('=')) {
        term.remove_prefix(1);
        has_all = has_all && std::ranges::count(words_, term) > 0;
        term = term_of(term) == nullptr ? term : *term_of(term);
      }
      has_all = has_all && (term == "filler" || has(term));
      wanted.append(term).append(" ");
    }
    if (!has_all) continue;
    const auto others =
        static_cast<int>(std::ranges::count_if(terms_without(wanted), [&](const std::string& term) {
          return !is_among(term, harmless) && term.find_first_not_of("0123456789") != std::string::npos;
        }));
    if (is_open || others == 0) least = std::min(others, least.value_or(others));
  }
  return least;
}

std::string Heading::fuzzy_part() const {
  return mentions("high max") ? "high" : mentions("mode") ? "mode" : mentions("low min") ? "low" : "";
}

bool Heading::names_scale() const {
  // "1000" and "'000" do, and "2000" and "S000" do not. "m" also stands for metres, unless it goes with
  // money.
  const std::size_t zeros = text_.find("000");
  const char before = zeros == 0 || zeros == std::string::npos ? ' ' : text_[zeros - 1];
  const auto has_sign = [&](const char* sign) { return text_.find(sign) != std::string::npos; };
  return mentions("scale") ||
         (zeros != std::string::npos &&
          (before == '1' || std::isalnum(static_cast<unsigned char>(before)) == 0)) ||
         (mentions("m") && (mentions("money") || std::ranges::any_of(std::array{"$", "€", "£"}, has_sign)));
}

}  // namespace hubfront
