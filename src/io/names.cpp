#include "io/names.hpp"

#include <utf8proc.h>

#include <cstdlib>
#include <memory>

namespace hubfront {
namespace {

using Letters = std::vector<utf8proc_int32_t>;

const utf8proc_uint8_t* bytes_of(std::string_view text) {
  return reinterpret_cast<const utf8proc_uint8_t*>(text.data());
}

/// Bytes that are not UTF-8 become U+FFFD.
Letters letters_of(std::string_view text) {
  Letters letters;
  while (!text.empty()) {
    utf8proc_int32_t letter = 0;
    const utf8proc_ssize_t size =
        utf8proc_iterate(bytes_of(text), static_cast<utf8proc_ssize_t>(text.size()), &letter);
    letters.push_back(size > 0 ? letter : 0xfffd);
    text.remove_prefix(size > 0 ? size : 1);
  }
  return letters;
}

void append(std::string& text, utf8proc_int32_t letter) {
  utf8proc_uint8_t bytes[4];
  text.append(reinterpret_cast<const char*>(bytes), utf8proc_encode_char(letter, bytes));
}

std::string normalised(const std::string& text, int options) {
  utf8proc_uint8_t* mapped = nullptr;
  const utf8proc_ssize_t size = utf8proc_map(bytes_of(text), static_cast<utf8proc_ssize_t>(text.size()),
                                             &mapped, static_cast<utf8proc_option_t>(options));
  const std::unique_ptr<utf8proc_uint8_t, void (*)(void*)> owner(mapped, std::free);
  return size < 0 ? text : std::string(reinterpret_cast<const char*>(mapped), size);
}

bool is_space(utf8proc_int32_t letter) {
  return (letter >= '\t' && letter <= '\r') || utf8proc_category(letter) == UTF8PROC_CATEGORY_ZS;
}

/// Direction marks, zero-width spaces and stray byte-order marks. The joiners are part of Persian spelling.
bool is_invisible(utf8proc_int32_t letter) {
  return utf8proc_category(letter) == UTF8PROC_CATEGORY_CF && letter != 0x200c && letter != 0x200d;
}

utf8proc_int32_t plain_form(utf8proc_int32_t letter) {
  if (letter == 0x0131) return 'i';                         // Dotless i.
  if (letter == 0x064a || letter == 0x0649) return 0x06cc;  // Arabic yeh, as Persian.
  if (letter == 0x0643) return 0x06a9;                      // Arabic kaf, as Persian.
  if (letter == 0x2018 || letter == 0x2019) return '\'';
  return letter >= 0x2010 && letter <= 0x2015 ? '-' : letter;
}

}  // namespace

bool is_tidy_ascii(std::string_view text) {
  char before = ' ';
  for (const char byte : text) {
    if (byte < ' ' || byte >= 0x7f || (byte == ' ' && before == ' ')) return false;
    before = byte;
  }
  return text.empty() || before != ' ';
}

std::string tidy_name(std::string_view name) {
  if (is_tidy_ascii(name)) return std::string(name);
  std::string tidy;
  bool gap = false;
  for (const utf8proc_int32_t letter : letters_of(name)) {
    gap = gap || is_space(letter);
    if (is_space(letter) || is_invisible(letter)) continue;
    if (gap && !tidy.empty()) tidy += ' ';
    gap = false;
    append(tidy, letter);
  }
  return normalised(tidy, UTF8PROC_COMPOSE | UTF8PROC_STABLE);
}

std::string name_key(std::string_view name) {
  std::string key;
  if (is_tidy_ascii(name)) {
    for (const char byte : name) {
      if (byte != ' ') key += byte >= 'A' && byte <= 'Z' ? static_cast<char>(byte - 'A' + 'a') : byte;
    }
    return key;
  }
  const int folding =
      UTF8PROC_DECOMPOSE | UTF8PROC_COMPAT | UTF8PROC_CASEFOLD | UTF8PROC_STRIPMARK | UTF8PROC_IGNORE;
  for (const utf8proc_int32_t letter : letters_of(normalised(tidy_name(name), folding))) {
    if (letter != ' ') append(key, plain_form(letter));
  }
  return key;
}

std::string utf8_of(char32_t letter) {
  std::string text;
  append(text, static_cast<utf8proc_int32_t>(letter));
  return text;
}

std::size_t display_width(std::string_view text) {
  if (is_tidy_ascii(text)) return text.size();
  std::size_t width = 0;
  for (const utf8proc_int32_t letter : letters_of(text)) width += utf8proc_charwidth(letter);
  return width;
}

NameIndex::NameIndex(const std::vector<std::string>& names) {
  const auto enter = [](std::map<std::string, int>& index, const std::string& key, int position) {
    if (key.empty()) return;
    if (const auto [entry, fresh] = index.emplace(key, position); !fresh) entry->second = kSeveral;
  };
  for (std::size_t i = 0; i < names.size(); ++i) {
    enter(spelled_, tidy_name(names[i]), static_cast<int>(i));
    enter(keyed_, name_key(names[i]), static_cast<int>(i));
  }
}

std::optional<int> NameIndex::find(std::string_view name) const {
  auto found = spelled_.find(tidy_name(name));
  if (found == spelled_.end()) {
    found = keyed_.find(name_key(name));
    if (found == keyed_.end()) return std::nullopt;
  }
  return found->second == kSeveral ? std::nullopt : std::optional(found->second);
}

}  // namespace hubfront
