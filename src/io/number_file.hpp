// A benchmark file of numbers alone, and the evidence for its layout.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "io/benchmark_files.hpp"
#include "io/word_stream.hpp"

namespace hubfront {

class NumberFile {
 public:
  /// Both must outlive it. Throws InputError.
  NumberFile(std::string_view text, const std::string& source);

  /// The one layout that fits the count of numbers, the lines and the values. Throws InputError.
  [[nodiscard]] BenchmarkKind kind() const;

  std::size_t count = 0;        ///< The first number, which counts the nodes or the customers.
  std::vector<double> numbers;  ///< All the others.

 private:
  /// Why the numbers are not in a layout, or nothing.
  using Fault = std::optional<std::string>;

  struct Line {
    std::size_t end;    ///< One past its last number.
    std::size_t width;  ///< How many of `numbers` it has.
    std::size_t offset;
  };

  std::optional<double> next();
  [[nodiscard]] std::size_t most_numbers() const;
  [[nodiscard]] const Line& line_of(std::size_t number) const;
  [[nodiscard]] std::string place(const Line& line) const;
  [[nodiscard]] std::size_t lines_of_width(std::size_t width) const;
  [[nodiscard]] bool has_rows_as_lines() const;
  [[nodiscard]] Fault rows_fault(std::size_t first, const char* matrix) const;
  [[nodiscard]] Fault ap_fault() const;
  [[nodiscard]] Fault cab_fault() const;
  [[noreturn]] void refuse_count() const;

  std::string_view text_;
  const std::string& source_;
  WordStream words_;
  std::vector<Line> lines_;
  std::size_t depots_ = 0;  ///< The second number, if that can be a count of depots and ends its line.
};

}  // namespace hubfront
