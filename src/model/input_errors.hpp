// Collects what is wrong with an input, so that all of it is reported at once.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

namespace hubfront {

class InputErrors {
 public:
  /// Records an error. `place` is a key path such as "nodes[3].servers", or empty. Errors that differ only in
  /// their numbers and quoted values count as repeats of one mistake. If `cause` holds a name that is not
  /// quoted, pass a text without it as `mistake`, which is then compared instead.
  void add(const std::string& place, const std::string& cause, const std::string& mistake = "");
  [[nodiscard]] bool empty() const { return count_ == 0; }
  [[nodiscard]] std::size_t count() const { return count_; }
  /// Whether further mistakes are only counted, so that it is no use to word them well.
  [[nodiscard]] bool full() const { return mistakes_.size() >= kMostShown; }
  /// Whether an error that will be shown was recorded at this very place.
  [[nodiscard]] bool mentions(const std::string& place) const;
  /// Throws InputError with one line for each error, each led by `source` (a file name) unless that is empty.
  /// A mistake that is made more than a few times gets one line with a count.
  void throw_if_any(const std::string& source) const;

 private:
  static constexpr std::size_t kMostShown = 50;
  static constexpr std::size_t kMostRepeats = 3;

  struct Mistake {
    std::string pattern;
    std::size_t count = 0;
    std::vector<std::string> lines;  ///< Of the first few times that it is made.
    std::string last_place;
  };

  std::vector<Mistake> mistakes_;
  std::size_t count_ = 0;
};

}  // namespace hubfront
