// Collects what is wrong with an input, so that all of it is reported at once.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

namespace hubfront {

class Problems {
 public:
  /// Records a problem. `place` is a key path such as "nodes[3].servers", or empty.
  void add(const std::string& place, const std::string& cause);
  [[nodiscard]] bool empty() const { return count_ == 0; }
  [[nodiscard]] std::size_t count() const { return count_; }
  /// Whether further problems are only counted, so that it is no use to word them well.
  [[nodiscard]] bool full() const { return count_ >= kMostShown; }
  /// Whether a problem was recorded at this very place.
  [[nodiscard]] bool mentions(const std::string& place) const;
  /// Throws InputError with one line a problem, each led by `source` (a file name) unless that is empty.
  void throw_if_any(const std::string& source) const;

 private:
  static constexpr std::size_t kMostShown = 50;
  std::vector<std::string> lines_;
  std::size_t count_ = 0;
};

}  // namespace hubfront
