#include "io/matrix_json.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "hubfront/error.hpp"
#include "io/plain_row.hpp"
#include "model/distances.hpp"
#include "model/fuzzy.hpp"
#include "model/huge_pages.hpp"
#include "model/keys.hpp"
#include "model/words.hpp"

namespace hubfront {
namespace {

std::optional<Fuzzy> fuzzy_of(const Json& value) {
  if (value.is_number()) return Fuzzy(value.get<double>());
  const auto is_number = [](const Json& part) { return part.is_number(); };
  if (!value.is_array() || value.size() != 3 || !std::all_of(value.begin(), value.end(), is_number))
    return std::nullopt;
  return Fuzzy(value[0].get<double>(), value[1].get<double>(), value[2].get<double>());
}

void add_not_fuzzy(const Json& value, const std::string& place, InputErrors& errors) {
  const bool triple = value.is_array() && value.size() == 3;
  errors.add(place, "must be a number or [low, mode, high], not " +
                        (triple ? "a list with other things in it" : describe(value)));
}

void read_distance_rule(const Json& object, DistanceRule& rule, InputErrors& errors) {
  check_keys(object, {"factor", "round"}, "distance", errors);
  if (object.contains("factor"))
    rule.factor = read_number(object["factor"], "distance.factor", errors).value_or(1);
  const Json* round = member(object, "round");
  try {
    if (round != nullptr)
      rule.round = parse_rounding(read_string(*round, "distance.round", errors).value_or("none"));
  } catch (const InputError& error) {
    errors.add("distance.round", error.what());
  }
}

}  // namespace

std::optional<Fuzzy> read_fuzzy(const Json& value, const std::string& place, InputErrors& errors) {
  const std::optional<Fuzzy> fuzzy = fuzzy_of(value);
  if (!fuzzy) add_not_fuzzy(value, place, errors);
  return fuzzy;
}

void ParsedRows::add(const std::string& key, std::size_t index, const Json& row, InputErrors& errors) {
  const bool is_row = expect_array(row, fmt::format("{}[{}]", key, index), errors);
  lengths_.push_back(is_row ? row.size() : kNoRow);
  for (std::size_t j = 0; is_row && j < row.size(); ++j) {
    const std::optional<Fuzzy> cell = row[j].is_null() ? Fuzzy(kNoArc) : fuzzy_of(row[j]);
    if (!cell) add_not_fuzzy(row[j], fmt::format("{}[{}][{}]", key, index, j), errors);
    append_cell(matrix_, cell.value_or(0));
  }
}

std::optional<std::size_t> ParsedRows::add_plain(std::string_view rest) {
  const std::optional<std::size_t> end = read_plain_row(rest, row_);
  if (!end) return std::nullopt;
  // The matrix is square, and each cell takes at least two bytes of the text.
  if (lengths_.empty()) {
    matrix_.mode.reserve(std::min(row_.size() * row_.size(), rest.size() / 2));
    ask_for_huge_pages(matrix_.mode.data(), matrix_.mode.capacity());
  }
  lengths_.push_back(row_.size());
  append_cells(matrix_, row_);
  return end;
}

Matrix ParsedRows::finish(const std::string& key, std::size_t n, InputErrors& errors) {
  if (lengths_.size() != n) {
    errors.add(key, fmt::format("has {}, but there are {} nodes", counted(lengths_.size(), "row"), n));
    return {};
  }
  if (std::all_of(lengths_.begin(), lengths_.end(), [n](std::size_t length) { return length == n; }))
    return std::move(matrix_);
  const bool worth_mending = 2 * matrix_.mode.size() >= n * n;
  Matrix mended;
  std::size_t first = 0;
  for (std::size_t i = 0; i < n; ++i) {
    const std::size_t length = lengths_[i] == kNoRow ? 0 : lengths_[i];
    if (lengths_[i] != n && lengths_[i] != kNoRow) {
      errors.add(fmt::format("{}[{}]", key, i),
                 fmt::format("has {}, but there are {} nodes", counted(length, "cell"), n));
    }
    for (std::size_t j = 0; worth_mending && j < n; ++j)
      append_cell(mended, j < length ? matrix_.at(first + j) : Fuzzy());
    first += length;
  }
  if (!worth_mending) errors.add(key, fmt::format("needs {0} rows of {0} cells", n));
  return mended;
}

PairFlow read_pair(const Json& pair, std::size_t index, InputErrors& errors) {
  const std::string place = fmt::format("flow.pairs[{}]", index);
  if (!pair.is_array() || pair.size() != 3) {
    errors.add(place, "must be [origin, destination, value]");
    return {};
  }
  return {read_whole(pair[0], place + "[0]", errors).value_or(0),
          read_whole(pair[1], place + "[1]", errors).value_or(0),
          read_fuzzy(pair[2], place + "[2]", errors).value_or(0)};
}

void read_short_forms(const Json& document, Instance& instance, InputErrors& errors) {
  for (const auto& key : all_matrix_keys()) {
    const Json* object = member(document, key.name);
    if (object == nullptr || !object->is_object()) continue;
    if (key.field == &Instance::distance) {
      read_distance_rule(*object, instance.distance_rule, errors);
      continue;
    }
    const bool is_flow = key.field == &Instance::flow;
    const char* form = is_flow ? "pairs" : "per_distance";
    const std::string place = fmt::format("{}.{}", key.name, form);
    check_keys(*object, {form}, key.name, errors);
    Matrix& matrix = instance.*key.field;
    if (!object->contains(form)) {
      errors.add(place, "is missing");
    } else if (!is_flow) {
      matrix.per_distance = read_fuzzy((*object)[form], place, errors);
    } else if (expect_array((*object)[form], place, errors)) {
      for (const Json& pair : (*object)[form])
        matrix.pairs.push_back(read_pair(pair, matrix.pairs.size(), errors));
    }
  }
}

}  // namespace hubfront
