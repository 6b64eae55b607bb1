#include "io/input.hpp"

#include <fmt/format.h>
#include <iconv.h>
#include <simdjson.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdio>
#include <cstring>
#include <memory>

#include "hubfront/error.hpp"
#include "model/flags.hpp"
#include "model/huge_pages.hpp"
#include "model/words.hpp"

namespace hubfront {
namespace {

/// The text ends in a byte that is not UTF-8 at the place where iconv met one that the encoding lacks.
std::string to_utf8(std::string bytes, const std::string& encoding) {
  iconv_t opened = iconv_open("UTF-8", encoding.c_str());
  if (reinterpret_cast<std::intptr_t>(opened) == -1)
    throw InputError(fmt::format("{}: unknown encoding {}; `iconv --list` names them all", flags::kEncoding,
                                 in_quotes(encoding)));
  const std::unique_ptr<void, int (*)(iconv_t)> converter(opened, iconv_close);
  std::string text;
  char* next = bytes.data();
  std::size_t left = bytes.size();
  std::array<char, 1 << 14> chunk{};
  // A last call without input flushes a letter that iconv holds back in case an accent follows it.
  for (bool is_flushed = false; !is_flushed;) {
    is_flushed = left == 0;
    char* end = chunk.data();
    std::size_t room = chunk.size();
    const std::size_t status = iconv(converter.get(), is_flushed ? nullptr : &next, &left, &end, &room);
    const bool failed = status == static_cast<std::size_t>(-1) && errno != E2BIG;
    text.append(chunk.data(), end);
    if (failed) return text + '\xff';
  }
  return text;
}

bool is_text(std::string_view text) {
  return simdjson::validate_utf8(text.data(), text.size()) && text.find('\0') == std::string_view::npos;
}

}  // namespace

std::string shown(const std::filesystem::path& file) { return printable(file.string()); }

bool is_json_name(std::string_view name) { return name.ends_with(".json") || name.ends_with(".geojson"); }

std::string_view take_line(std::string_view& text) {
  const auto* const stop =
      std::find_if(text.begin(), text.end(), [](char byte) { return byte == '\n' || byte == '\r'; });
  const auto end = static_cast<std::size_t>(stop - text.begin());
  const std::string_view line = text.substr(0, end + (text.substr(end).starts_with("\r\n") ? 2 : 1));
  text.remove_prefix(line.size());
  return line;
}

std::size_t line_at(std::string_view text, std::size_t offset) {
  text = text.substr(0, offset);
  return 1 + std::count(text.begin(), text.end(), text.find('\n') == std::string_view::npos ? '\r' : '\n');
}

std::string read_bytes(const std::filesystem::path& file, std::size_t most) {
  const auto fail = [&](const std::string& cause) {
    return InputError(fmt::format("{}: {}", shown(file), cause));
  };
  const std::string too_large = fmt::format("the file is larger than the limit of {} GiB", most >> 30);
  const std::unique_ptr<std::FILE, int (*)(std::FILE*)> stream(std::fopen(file.c_str(), "rb"), std::fclose);
  if (!stream) throw fail(fmt::format("cannot be read: {}", std::strerror(errno)));
  std::string bytes;
  std::error_code no_size;
  if (const std::uintmax_t size = std::filesystem::file_size(file, no_size); !no_size) {
    if (size > most) throw fail(too_large);
    bytes.reserve(size);
    ask_for_huge_pages(bytes.data(), size);
  }
  std::array<char, 1 << 16> chunk{};
  while (const std::size_t count = std::fread(chunk.data(), 1, chunk.size(), stream.get())) {
    if (bytes.size() + count > most) throw fail(too_large);
    bytes.append(chunk.data(), count);
    if (bytes.starts_with(std::string(4, '\0'))) throw fail("this is not a text file");
  }
  if (std::ferror(stream.get()) != 0) throw fail(fmt::format("cannot be read: {}", std::strerror(errno)));
  return bytes;
}

std::string decode_text(std::string bytes, const std::string& source, const TextOptions& options) {
  for (const auto& [start, cause] :
       {std::pair{"PK\x03\x04", "is a workbook or a zip archive, not text; `hubfront import` reads xlsx"},
        {"\x1f\x8b", "file is compressed with gzip; unpack it first"},
        {"\xd0\xcf\x11\xe0", "is an old .xls or an encrypted workbook; save it as xlsx or CSV"}}) {
    if (bytes.starts_with(start)) throw InputError(fmt::format("{}: this {}", source, cause));
  }
  const bool is_always_utf8 = options.has_tables && is_json_name(source);
  const bool is_utf8 = options.encoding.empty() || is_always_utf8;
  std::string text = is_utf8 ? std::move(bytes) : to_utf8(std::move(bytes), options.encoding);
  constexpr std::string_view kMark = "\xef\xbb\xbf";
  while (text.starts_with(kMark)) text.erase(0, kMark.size());
  while (text.ends_with('\x1a')) text.pop_back();  // DOS ends a text with this.
  if (!is_text(text)) {
    std::size_t line = 1;
    for (std::string_view rest = text; is_text(take_line(rest));) ++line;
    throw InputError(fmt::format(
        "{}: line {} is not valid {} text; save the file as UTF-8{}", source, line,
        is_utf8 ? "UTF-8" : printable(options.encoding),
        is_always_utf8 ? fmt::format(", as {} is only for the tables here", flags::kEncoding)
                       : fmt::format(", or name its encoding with {}, such as windows-1252 or utf-16",
                                     flags::kEncoding)));
  }
  if (trim(text).empty()) throw InputError(source + ": the file is empty");
  return text;
}

std::string read_text(const std::filesystem::path& file, const TextOptions& options) {
  return decode_text(read_bytes(file), shown(file), options);
}

}  // namespace hubfront
