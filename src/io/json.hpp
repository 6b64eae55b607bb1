// Parses JSON within limits, and reads typed values out of it while collecting what is wrong.
#pragma once

#include <functional>
#include <nlohmann/json.hpp>
#include <optional>
#include <string>
#include <string_view>

#include "model/input_errors.hpp"

namespace hubfront {

using Json = nlohmann::json;
/// For writing: keys stay in the order in which they were set.
using OrderedJson = nlohmann::ordered_json;

inline constexpr std::size_t kMaxJsonDepth = 32;
/// The most values held at once, which are those that no ElementSink took.
inline constexpr std::size_t kMaxJsonValues = 1'000'000;

/// Is offered each finished element of the arrays directly under the top object, and of a list "pairs"
/// one level down, whose key is such as "flow.pairs". If it returns true, the element is dropped, so that a
/// large file never stands in memory as a tree.
using ElementSink = std::function<bool(const std::string& key, std::size_t index, const Json& element)>;

/// Is offered each of those elements that is a list before it is parsed, as the text after its "[". It may
/// read the list itself and return the offset of its "]". If it returns nothing, the list is parsed as usual.
using ListReader = std::function<std::optional<std::size_t>(const std::string& key, std::size_t index,
                                                            std::string_view text)>;

/// Throws InputError for bad syntax, a repeated key or a limit passed, with the line or the key path.
Json parse_json(std::string_view text, const std::string& source, const ElementSink& sink = {},
                const ListReader& list_reader = {});

/// Throws InputError unless the document has this "format" and a "version" up to `newest`. Unless `required`,
/// either may be left out.
void check_format(const Json& document, const std::string& source, const std::string& format, int newest,
                  bool required);

/// A short form of a value, for messages.
std::string describe(const Json& value);

/// The text as a JSON string.
std::string json_string(const std::string& text);

/// Each returns nothing, and records a problem, if the value is of another type.
std::optional<double> read_number(const Json& value, const std::string& place, InputErrors& errors);
std::optional<int> read_whole(const Json& value, const std::string& place, InputErrors& errors);
std::optional<std::string> read_string(const Json& value, const std::string& place, InputErrors& errors);
bool expect_object(const Json& value, const std::string& place, InputErrors& errors);
bool expect_array(const Json& value, const std::string& place, InputErrors& errors);

/// Records each key of an object that is not a known one, with its likely spelling.
void check_keys(const Json& object, const std::vector<std::string>& known, const std::string& place,
                InputErrors& errors);

/// The member, unless it is missing or null.
const Json* member(const Json& object, const char* key);

}  // namespace hubfront
