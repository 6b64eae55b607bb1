// The one place where files are read, and their bytes turned into UTF-8 text.
#pragma once

#include <cstddef>
#include <filesystem>
#include <string>
#include <string_view>

#include "hubfront/message.hpp"

namespace hubfront {

inline constexpr std::size_t kMaxFileBytes = std::size_t{3} << 30;

struct TextOptions {
  std::string encoding;  ///< As iconv names it. It is empty for UTF-8.
  MessageHandler on_message;
  /// Whether a table is among the inputs. The encoding is then that of the tables, and JSON files are UTF-8.
  bool has_tables = false;

  void tell(Severity severity, const std::string& text) const {
    if (on_message) on_message({severity, text});
  }
};

/// A file's name as messages show it.
std::string shown(const std::filesystem::path& file);

/// Whether the name ends in .json or .geojson.
bool is_json_name(std::string_view name);

/// Throws InputError if the file cannot be read or has more than `most` bytes.
std::string read_bytes(const std::filesystem::path& file, std::size_t most = kMaxFileBytes);

/// UTF-8 without a byte-order mark. Throws InputError.
std::string decode_text(std::string bytes, const std::string& source, const TextOptions& options);

std::string read_text(const std::filesystem::path& file, const TextOptions& options);

/// Takes the next line off a text, with its ending.
std::string_view take_line(std::string_view& text);

/// The 1-based line that holds this offset.
std::size_t line_at(std::string_view text, std::size_t offset);

}  // namespace hubfront
