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
  std::string encoding;  ///< Of files that are neither UTF-8 nor marked; empty to guess, with a warning.
  MessageHandler on_message;

  void tell(Severity severity, const std::string& text) const {
    if (on_message) on_message({severity, text});
  }
};

/// A file's name as messages show it.
std::string shown(const std::filesystem::path& file);

/// Throws InputError if the file cannot be read or is too large.
std::string read_bytes(const std::filesystem::path& file);

/// UTF-8 without a byte-order mark, from UTF-8, UTF-16, UTF-32 or a legacy code page. Throws InputError.
std::string decode_text(std::string bytes, const std::string& source, const TextOptions& options);

std::string read_text(const std::filesystem::path& file, const TextOptions& options);

/// The 1-based line that holds this offset.
std::size_t line_at(std::string_view text, std::size_t offset);

}  // namespace hubfront
