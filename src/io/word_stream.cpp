#include "io/word_stream.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "hubfront/error.hpp"
#include "io/input.hpp"
#include "model/words.hpp"

namespace hubfront {

std::string_view WordStream::next() {
  const std::size_t first = skip_spaces();
  if (first == text_.size()) return {};
  end_ = first;
  while (end_ < text_.size() && space_at(end_) == 0) ++end_;
  return text_.substr(first, end_ - first);
}

std::string_view WordStream::next_line() {
  const std::size_t first = skip_spaces();
  if (first == text_.size()) return {};
  end_ = std::min(text_.find_first_of("\r\n", first), text_.size());
  return trim(text_.substr(first, end_ - first));
}

bool WordStream::at_end_of_line() const {
  const std::size_t next_word = skip_spaces();
  return next_word == text_.size() ||
         text_.substr(end_, next_word - end_).find_first_of("\r\n") != std::string_view::npos;
}

void WordStream::refuse(const std::string& cause) const {
  throw InputError(fmt::format("{}: line {}: {}", source_, line_at(text_, end_), cause));
}

std::size_t WordStream::space_at(std::size_t offset) const {
  if (offset == text_.size()) return 0;
  const char byte = text_[offset];
  if (byte == ' ' || (byte >= '\t' && byte <= '\r')) return 1;
  return byte == '\xc2' && text_.substr(offset).starts_with("\u00a0") ? 2 : 0;
}

std::size_t WordStream::skip_spaces() const {
  std::size_t offset = end_;
  while (const std::size_t space = space_at(offset)) offset += space;
  return offset;
}

}  // namespace hubfront
