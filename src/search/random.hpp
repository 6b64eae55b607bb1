// Random draws from raw Philox words, the same on every platform.
#pragma once

#include <cmath>
#include <cstdint>
#include <utility>
#include <vector>

#include "engine/portable/philox.hpp"
#include "engine/portable/rough_math.hpp"

namespace hubfront {

// Compilers order the operands of an expression as they like, so no expression may draw twice.

/// One of many independent streams, named by the seed and by what it is for, such as a generation and a weed.
class Random {
 public:
  explicit Random(std::uint64_t seed, std::uint32_t purpose = 0, std::uint32_t generation = 0,
                  std::uint32_t member = 0)
      : key_(seed), counter_{{0, member, generation, purpose}} {}

  std::uint32_t word() {
    if (left_ == 0) {
      block_ = philox(key_, counter_);
      ++counter_[0];
      left_ = 4;
    }
    return block_[4 - left_--];
  }

  std::uint64_t key() {
    const std::uint64_t high = word();
    return high << 32 | word();
  }

  /// In [0, count).
  int below(std::size_t count) { return static_cast<int>(word() * static_cast<std::uint64_t>(count) >> 32); }
  /// In (0, 1).
  double uniform() { return (word() + 0.5) * 0x1p-32; }
  double between(double least, double most) { return least + (most - least) * uniform(); }
  bool chance(double probability) { return uniform() < probability; }
  bool coin() { return word() % 2 == 1; }
  /// In [0, count), and the lower the likelier.
  int low_rank(int count) {
    const double draw = uniform();
    return static_cast<int>(draw * draw * count);
  }
  /// A factor between 2 ^ -octaves and 2 ^ octaves, uniform in its logarithm.
  double factor(double octaves) { return power_of_two(-octaves, octaves); }
  /// Between 2 ^ least and 2 ^ most, uniform in its logarithm.
  double power_of_two(double least, double most) {
    return rough_exp2(static_cast<float>(between(least, most)));
  }
  /// Exponentially distributed, and above 1 half of the time.
  double exponential() { return -rough_log2(static_cast<float>(uniform())); }
  /// Close to a standard normal: the sum of three uniform draws, scaled.
  double bell() {
    double sum = uniform();
    sum += uniform();
    sum += uniform();
    return 2 * sum - 3;
  }
  /// The whole number below or above, so that the mean is `value`.
  int round(double value) { return static_cast<int>(value + uniform()); }

  template <class T>
  const T& pick(const std::vector<T>& items) {
    return items[below(items.size())];
  }
  template <class T>
  void shuffle(std::vector<T>& items) {
    for (std::size_t i = items.size(); i > 1; --i) std::swap(items[i - 1], items[below(i)]);
  }

 private:
  std::uint64_t key_;
  RandomWords counter_;
  RandomWords block_{};
  int left_ = 0;
};

}  // namespace hubfront
