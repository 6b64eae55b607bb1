// The tails of the distributions that the statistical tests use. A small tail keeps its relative accuracy.
#pragma once

namespace hubfront {

/// The probability that Student's t is further from 0 than `t`, on either side.
double student_tails(double t, int degrees);

/// The positive t for which student_tails() gives this probability.
double student_critical_value(double probability, int degrees);

/// The probability that a chi-squared variable is above `value`.
double chi_squared_tail(double value, int degrees);

}  // namespace hubfront
