#include "io/input.hpp"

#include <fmt/format.h>
#include <iconv.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdio>
#include <cstring>
#include <memory>
#include <optional>

#include "hubfront/error.hpp"
#include "model/flags.hpp"
#include "model/huge_pages.hpp"
#include "model/words.hpp"

namespace hubfront {
namespace {

using namespace std::string_view_literals;

bool is_ascii(char byte) { return static_cast<unsigned char>(byte) < 0x80; }

/// Converts to UTF-8, or only checks if `out` is null. Returns the offset of the first bad byte, if there is
/// one.
std::optional<std::size_t> convert(std::string_view bytes, const std::string& encoding, std::string* out) {
  // Going to UTF-32 makes the check of UTF-8 strict.
  iconv_t opened = iconv_open(out == nullptr ? "UTF-32LE" : "UTF-8", encoding.c_str());
  if (reinterpret_cast<std::intptr_t>(opened) == -1) {
    throw InputError(fmt::format("unknown encoding {}; try windows-1252, windows-1254 or windows-1256",
                                 in_quotes(encoding)));
  }
  const std::unique_ptr<void, int (*)(iconv_t)> converter(opened, iconv_close);
  char* next = const_cast<char*>(bytes.data());  // iconv does not write to its input.
  std::size_t left = bytes.size();
  std::array<char, 1 << 14> chunk{};
  while (left > 0) {
    char* end = chunk.data();
    std::size_t room = chunk.size();
    const bool failed =
        iconv(converter.get(), &next, &left, &end, &room) == static_cast<std::size_t>(-1) && errno != E2BIG;
    if (out != nullptr) out->append(chunk.data(), end);
    if (failed) return bytes.size() - left;
  }
  return std::nullopt;
}

/// Only the blocks that have other bytes than ASCII are looked at closely, since a large file is mostly
/// numbers.
bool is_utf8(std::string_view bytes) {
  constexpr std::size_t kBlock = 1 << 16;
  while (!bytes.empty()) {
    std::size_t size = std::min(kBlock, bytes.size());
    while (size < bytes.size() && !is_ascii(bytes[size])) ++size;
    char bits = 0;
    for (const char byte : bytes.substr(0, size)) bits |= byte;
    if (!is_ascii(bits) && convert(bytes.substr(0, size), "UTF-8", nullptr)) return false;
    bytes.remove_prefix(size);
  }
  return true;
}

/// The encoding that a byte-order mark names, or that zero bytes between ASCII characters betray.
std::optional<std::string> wide_encoding(std::string_view bytes) {
  if (bytes.starts_with("\xff\xfe\0\0"sv)) return "UTF-32LE";
  if (bytes.starts_with("\0\0\xfe\xff"sv)) return "UTF-32BE";
  if (bytes.starts_with("\xff\xfe")) return "UTF-16LE";
  if (bytes.starts_with("\xfe\xff")) return "UTF-16BE";
  const std::string_view head = bytes.substr(0, 4096);
  std::array<std::size_t, 2> zeros{};
  for (std::size_t i = 0; i < head.size(); ++i) zeros[i % 2] += head[i] == '\0' ? 1 : 0;
  if (zeros[1] > head.size() / 8 && zeros[0] <= zeros[1] / 8) return "UTF-16LE";
  if (zeros[0] > head.size() / 8 && zeros[1] <= zeros[0] / 8) return "UTF-16BE";
  return std::nullopt;
}

/// Whole words of high bytes are Arabic script or Cyrillic; six letters tell Turkish from Western text.
std::string likely_code_page(std::string_view bytes) {
  std::size_t high = 0;
  std::size_t in_words = 0;
  std::size_t top = 0;
  for (std::size_t i = 0; i < bytes.size(); ++i) {
    if (is_ascii(bytes[i])) continue;
    ++high;
    in_words += i > 0 && !is_ascii(bytes[i - 1]) ? 1 : 0;
    top += static_cast<unsigned char>(bytes[i]) >= 0xe0 ? 1 : 0;
  }
  if (2 * in_words > high) return 10 * top > 7 * high ? "windows-1251" : "windows-1256";
  return bytes.find_first_of("\xd0\xdd\xde\xf0\xfd\xfe") != std::string_view::npos ? "windows-1254"
                                                                                   : "windows-1252";
}

void warn_of_guess(std::string_view text, const std::string& source, const std::string& encoding,
                   const TextOptions& options) {
  const auto at =
      static_cast<std::size_t>(std::find_if_not(text.begin(), text.end(), is_ascii) - text.begin());
  constexpr std::string_view kBreaks = ",;\t\r\n\"";
  const std::size_t first = text.find_last_of(kBreaks, at) + 1;
  options.tell(
      Severity::warning,
      fmt::format("{}: not UTF-8, so read as {}, which gives {} on line {}; if that is wrong, name the "
                  "encoding with {}",
                  source, encoding, in_quotes(text.substr(first, text.find_first_of(kBreaks, at) - first)),
                  line_at(text, at), flags::kEncoding));
}

}  // namespace

std::string shown(const std::filesystem::path& file) { return printable(file.string()); }

std::size_t line_at(std::string_view text, std::size_t offset) {
  text = text.substr(0, offset);
  return 1 + std::count(text.begin(), text.end(), text.find('\n') == std::string_view::npos ? '\r' : '\n');
}

std::string read_bytes(const std::filesystem::path& file) {
  const auto fail = [&](const std::string& cause) {
    return InputError(fmt::format("{}: {}", shown(file), cause));
  };
  const std::string too_large =
      fmt::format("the file is larger than the limit of {} GiB", kMaxFileBytes >> 30);
  const std::unique_ptr<std::FILE, int (*)(std::FILE*)> stream(std::fopen(file.c_str(), "rb"), std::fclose);
  if (!stream) throw fail(fmt::format("cannot be read: {}", std::strerror(errno)));
  std::error_code no_size;
  const std::uintmax_t size = std::filesystem::file_size(file, no_size);
  if (!no_size && size > kMaxFileBytes) throw fail(too_large);

  std::string bytes;
  std::array<char, 1 << 16> chunk{};
  while (const std::size_t count = std::fread(chunk.data(), 1, chunk.size(), stream.get())) {
    if (bytes.empty() && std::string_view(chunk.data(), count).starts_with("\0\0\0\0"sv))
      throw fail("this is not a text file");
    if (bytes.size() + count > kMaxFileBytes) throw fail(too_large);
    if (bytes.empty() && !no_size) {
      bytes.reserve(size);
      ask_for_huge_pages(bytes.data(), size);
    }
    bytes.append(chunk.data(), count);
  }
  if (std::ferror(stream.get()) != 0) throw fail(fmt::format("cannot be read: {}", std::strerror(errno)));
  return bytes;
}

std::string decode_text(std::string bytes, const std::string& source, const TextOptions& options) {
  constexpr std::string_view kMark = "\xef\xbb\xbf";
  std::optional<std::string> encoding = wide_encoding(bytes);
  bool guessed = false;
  if (!encoding && !is_utf8(bytes)) {
    guessed = options.encoding.empty() && !bytes.starts_with(kMark);
    encoding = bytes.starts_with(kMark) ? "UTF-8" : options.encoding;
    if (guessed) encoding = likely_code_page(bytes);
  }
  if (!encoding || guessed) {
    if (bytes.starts_with("PK\x03\x04"))
      throw InputError(source +
                       ": this is a workbook or a zip archive, not text; `hubfront import` reads xlsx");
    if (bytes.starts_with("\x1f\x8b"))
      throw InputError(source + ": this file is compressed with gzip; unpack it first");
    if (bytes.starts_with("\xd0\xcf\x11\xe0"))
      throw InputError(source + ": this is an old .xls or an encrypted workbook; save it as xlsx or CSV");
    if (guessed && bytes.find('\0') != std::string::npos)
      throw InputError(source + ": this is not a text file");
  }
  if (encoding) {
    std::string text;
    if (convert(bytes, *encoding, &text)) {
      throw InputError(
          fmt::format("{}: line {} is not valid {}; save the file as UTF-8, or name its encoding with {}",
                      source, line_at(text, text.size()), printable(*encoding), flags::kEncoding));
    }
    if (guessed) warn_of_guess(text, source, *encoding, options);
    bytes = std::move(text);
  }
  while (bytes.starts_with(kMark)) bytes.erase(0, kMark.size());
  while (bytes.ends_with('\x1a') || bytes.ends_with('\0')) bytes.pop_back();  // Left by old editors.
  if (const std::size_t zero = bytes.find('\0'); zero != std::string::npos) {
    throw InputError(
        fmt::format("{}: line {} has a zero byte, so this is not a text file", source, line_at(bytes, zero)));
  }
  if (trim(bytes).empty()) throw InputError(source + ": the file is empty");
  return bytes;
}

std::string read_text(const std::filesystem::path& file, const TextOptions& options) {
  return decode_text(read_bytes(file), shown(file), options);
}

}  // namespace hubfront
