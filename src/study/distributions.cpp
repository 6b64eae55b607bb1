#include "study/distributions.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace hubfront {
namespace {

/// The regularised incomplete beta function, by its hypergeometric series, whose terms are all positive.
/// `rest` is 1 - x, which the caller knows more exactly than a subtraction would give it.
double incomplete_beta(double a, double b, double x, double rest) {
  if (x * (b + 1) > rest * (a + 1)) return 1 - incomplete_beta(b, a, rest, x);
  double sum = 0;
  double term = 1;
  for (int n = 0; term > sum * std::numeric_limits<double>::epsilon() / 4; ++n) {
    sum += term;
    term *= x * (a + b + n) / (a + 1 + n);
  }
  const double log_beta = std::lgamma(a) + std::lgamma(b) - std::lgamma(a + b);
  return sum / a * std::exp(a * std::log(x) + b * std::log(rest) - log_beta);
}

}  // namespace

double student_tails(double t, int degrees) {
  const double square = t * t;
  if (std::isinf(square)) return 0;
  return incomplete_beta(degrees / 2.0, 0.5, degrees / (degrees + square), square / (degrees + square));
}

double student_critical_value(double probability, int degrees) {
  double low = 0;
  double high = 1;
  while (student_tails(high, degrees) > probability) high *= 2;
  for (int bit = 0; bit < std::numeric_limits<double>::digits; ++bit) {
    const double middle = (low + high) / 2;
    (student_tails(middle, degrees) > probability ? low : high) = middle;
  }
  return high;
}

double chi_squared_tail(double value, int degrees) {
  if (value <= 0) return 1;
  const double half = value / 2;
  // Each two degrees more add a term like that of a Poisson distribution.
  double tail = degrees % 2 == 0 ? 0 : std::erfc(std::sqrt(half));
  for (int fewer = degrees % 2; fewer < degrees; fewer += 2)
    tail += std::exp(fewer / 2.0 * std::log(half) - half - std::lgamma(fewer / 2.0 + 1));
  return std::min(tail, 1.0);
}

}  // namespace hubfront
