#include "io/json.hpp"

#include <fmt/format.h>

#include <cmath>
#include <utility>

#include "hubfront/error.hpp"
#include "io/input.hpp"
#include "model/words.hpp"

namespace hubfront {
namespace {

/// Feeds nlohmann's parser from a position that the Builder shares, and may move on.
struct Cursor {
  using iterator_category = std::input_iterator_tag;
  using value_type = char;
  using difference_type = std::ptrdiff_t;
  using pointer = const char*;
  using reference = char;

  const char** position;

  char operator*() const { return **position; }
  Cursor& operator++() {
    ++*position;
    return *this;
  }
  bool operator==(const Cursor& other) const { return *position == *other.position; }
};

/// Builds the tree from nlohmann's parser events.
class Builder {
 public:
  Builder(std::string_view text, const std::string& source, const ElementSink& sink,
          const ListReader& list_reader)
      : text_(text), source_(source), sink_(sink), list_reader_(list_reader), next_(text.data()) {}

  Json build() {
    const char* end = text_.data() + text_.size();
    Json::sax_parse(Cursor{&next_}, Cursor{&end}, this);
    return std::move(root_);
  }

  bool null() { return add(nullptr); }
  bool boolean(bool value) { return add(value); }
  bool number_integer(std::int64_t value) { return add(value); }
  bool number_unsigned(std::uint64_t value) { return add(value); }
  bool number_float(double value, const std::string& /*spelling*/) { return add(value); }
  bool string(std::string& value) { return add(std::move(value)); }
  static bool binary(Json::binary_t& /*value*/) { return false; }
  bool start_object(std::size_t /*size*/) { return open(Json::object()); }
  bool end_object() { return close(); }

  /// The parser has read nothing past the "[" here. After a list that was read for it, it sees just the "]".
  bool start_array(std::size_t /*size*/) {
    const std::optional<std::size_t> length =
        list_reader_ && is_under_top_key()
            ? list_reader_(open_[0].key, open_[1].index, text_.substr(next_ - text_.data()))
            : std::nullopt;
    if (!length) return open(Json::array());
    next_ += *length;
    skipped_ += *length;
    was_read_ = true;
    return true;
  }

  bool end_array() {
    if (!std::exchange(was_read_, false)) return close();
    ++open_.back().index;
    return true;
  }

  bool key(std::string& name) {
    open_.back().key = std::move(name);
    if (open_.back().value.contains(open_.back().key)) refuse("this key is given twice");
    return true;
  }

  [[noreturn]] bool parse_error(std::size_t position, const std::string& /*token*/,
                                const Json::exception& error) {
    std::string cause = error.what();
    cause.erase(0, cause.find(cause.find(" - ") != std::string::npos ? " - " : "] ") + 2);
    if (const std::size_t last_read = cause.find("; last read"); last_read != std::string::npos)
      cause.erase(last_read);
    const std::size_t at =
        std::min(position + skipped_, text_.size()) - (position > 0 && !text_.empty() ? 1 : 0);
    const std::string_view rest = text_.substr(at);
    if (rest.starts_with("NaN") || rest.starts_with("Inf")) cause = "NaN and Infinity are not finite numbers";
    if (rest.starts_with('/')) cause = "JSON has no comments";
    const std::size_t column = at - (text_.substr(0, at).find_last_of("\r\n") + 1) + 1;
    refuse(fmt::format("line {}, column {}: not valid JSON: {}", line_at(text_, at), column,
                       printable(trim(cause.substr(0, 200)))));
  }

 private:
  struct Open {
    Json value;
    std::string key;
    std::size_t index = 0;
    std::size_t held_before = 0;
  };

  [[noreturn]] void refuse(const std::string& cause) const {
    std::string place;
    for (const Open& level : open_) {
      if (level.value.is_array()) {
        place += fmt::format("[{}]", level.index);
      } else if (!level.key.empty()) {
        place += (place.empty() ? "" : ".") + printable(level.key.substr(0, 60));
      }
    }
    throw InputError(fmt::format("{}: {}{}", source_, place.empty() ? "" : place + ": ", cause));
  }

  [[nodiscard]] bool is_under_top_key() const {
    return open_.size() == 2 && open_[0].value.is_object() && open_[1].value.is_array();
  }

  bool sink_takes(const Json& element) {
    if (is_under_top_key()) return sink_(open_[0].key, open_[1].index, element);
    const bool is_nested = open_.size() == 3 && open_[0].value.is_object() && open_[1].value.is_object();
    return is_nested && open_[1].key == "pairs" && sink_(open_[0].key + ".pairs", open_[2].index, element);
  }

  bool open(Json container) {
    if (open_.size() == kMaxJsonDepth)
      refuse(fmt::format("nested deeper than the limit of {} levels", kMaxJsonDepth));
    open_.push_back({std::move(container), {}, 0, held_});
    return true;
  }

  bool close() {
    Open finished = std::move(open_.back());
    open_.pop_back();
    return add(std::move(finished.value), finished.held_before);
  }

  bool add(Json value) { return add(std::move(value), held_); }

  bool add(Json value, std::size_t held_before) {
    if (++held_ > kMaxJsonValues)
      refuse(fmt::format("more than the limit of {} values in one row or element", kMaxJsonValues));
    if (open_.empty()) {
      root_ = std::move(value);
    } else if (open_.back().value.is_object()) {
      open_.back().value[open_.back().key] = std::move(value);
    } else {
      if (sink_ && sink_takes(value)) {
        held_ = held_before;
      } else {
        open_.back().value.push_back(std::move(value));
      }
      ++open_.back().index;
    }
    return true;
  }

  std::string_view text_;
  const std::string& source_;
  const ElementSink& sink_;
  const ListReader& list_reader_;
  const char* next_;
  std::size_t skipped_ = 0;  ///< The bytes that the list reader took, which the parser has not counted.
  bool was_read_ = false;
  std::vector<Open> open_;
  std::size_t held_ = 0;
  Json root_;
};

bool expect(bool holds, const char* kind, const Json& value, const std::string& place, InputErrors& errors) {
  if (!holds) errors.add(place, fmt::format("must be {}, not {}", kind, describe(value)));
  return holds;
}

}  // namespace

Json parse_json(std::string_view text, const std::string& source, const ElementSink& sink,
                const ListReader& list_reader) {
  return Builder(text, source, sink, list_reader).build();
}

void check_format(const Json& document, const std::string& source, const std::string& format, int newest,
                  bool required) {
  InputErrors errors;
  if (!document.is_object()) {
    errors.add("",
               fmt::format("must be a JSON object of the format \"{}\", not {}", format, describe(document)));
  } else if (const Json* given = member(document, "format"); given != nullptr ? *given != format : required) {
    errors.add("format", fmt::format("must be \"{}\", {}", format,
                                     given != nullptr ? "not " + describe(*given) : "but is missing"));
  } else if (const Json* version = member(document, "version"); version == nullptr) {
    if (required) errors.add("version", fmt::format("is missing; this hubfront writes version {}", newest));
  } else if (const auto number = read_whole(*version, "version", errors);
             number && (*number < 1 || *number > newest)) {
    errors.add("version",
               fmt::format("{} is unknown to this hubfront, which reads up to version {}", *number, newest));
  }
  errors.throw_if_any(source);
}

std::string describe(const Json& value) {
  if (value.is_string()) return "the text " + in_quotes(value.get_ref<const std::string&>());
  if (value.is_array()) return fmt::format("a list of {}", value.size());
  return value.is_object() ? "an object" : value.dump();
}

std::string json_string(const std::string& text) {
  return Json(text).dump(-1, ' ', false, Json::error_handler_t::replace);
}

std::optional<double> read_number(const Json& value, const std::string& place, InputErrors& errors) {
  if (!expect(value.is_number(), "a number", value, place, errors)) return std::nullopt;
  return value.get<double>();
}

std::optional<int> read_whole(const Json& value, const std::string& place, InputErrors& errors) {
  const double number = value.is_number() ? value.get<double>() : 0.5;
  if (!expect(number == std::floor(number), "a whole number", value, place, errors)) return std::nullopt;
  if (!expect(std::abs(number) <= 2e9, "a whole number up to two billion", value, place, errors))
    return std::nullopt;
  return static_cast<int>(number);
}

std::optional<std::string> read_string(const Json& value, const std::string& place, InputErrors& errors) {
  if (!expect(value.is_string(), "text", value, place, errors)) return std::nullopt;
  return value.get<std::string>();
}

bool expect_object(const Json& value, const std::string& place, InputErrors& errors) {
  return expect(value.is_object(), "an object", value, place, errors);
}

bool expect_array(const Json& value, const std::string& place, InputErrors& errors) {
  return expect(value.is_array(), "a list", value, place, errors);
}

void check_keys(const Json& object, const std::vector<std::string>& known, const std::string& place,
                InputErrors& errors) {
  for (const auto& item : object.items()) {
    if (std::find(known.begin(), known.end(), item.key()) == known.end())
      errors.add(place, unknown_word("key", item.key(), known));
  }
}

const Json* member(const Json& object, const char* key) {
  const auto found = object.find(key);
  return found == object.end() || found->is_null() ? nullptr : &*found;
}

}  // namespace hubfront
