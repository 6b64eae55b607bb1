// Reads the words of a text one by one, and knows the line of each for messages.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace hubfront {

class WordStream {
 public:
  /// Both must outlive the stream. Spaces of any kind part the words.
  WordStream(std::string_view text, const std::string& source) : text_(text), source_(source) {}

  /// Empty at the end of the text.
  std::string_view next();
  [[nodiscard]] std::string_view peek() const { return WordStream(*this).next(); }
  /// From the next word to the end of its line, without spaces at the end.
  std::string_view next_line();
  /// Whether no further word stands on the line of the last one.
  [[nodiscard]] bool at_end_of_line() const;
  /// Just past the last word.
  [[nodiscard]] std::size_t offset() const { return end_; }

  /// Throws InputError with the line of the last word.
  [[noreturn]] void refuse(const std::string& cause) const;

 private:
  /// The length of the space at an offset, or 0 if there is none.
  [[nodiscard]] std::size_t space_at(std::size_t offset) const;
  /// The offset of the next word.
  [[nodiscard]] std::size_t skip_spaces() const;

  std::string_view text_;
  const std::string& source_;
  std::size_t end_ = 0;
};

}  // namespace hubfront
