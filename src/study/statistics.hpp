// Tests on paired samples. All p-values are two-sided.
#pragma once

#include <vector>

namespace hubfront {

using Sample = std::vector<double>;

double mean(const Sample& sample);
/// The standard deviation of a sample, with n - 1. It is 0 for one value.
double deviation_of(const Sample& sample);
double median(Sample sample);

struct PairedT {
  double mean;
  double deviation;
  double error;
  double lower;  ///< Of the 95% confidence interval.
  double upper;
  double t;
  int degrees;
  double p;
};

struct TestResult {
  double statistic;
  double p;
};

/// Needs two or more differences. If they are all equal, t is 0 or infinite.
PairedT paired_t(const Sample& differences);

/// The signed-rank test. Zero differences are dropped, and ties share their ranks. The distribution is exact
/// for up to 50 pairs without ties or zeros and up to 13 with them, and normal otherwise, as in SciPy.
TestResult wilcoxon(const Sample& differences);

/// `blocks[b][t]` is treatment t on problem b. The chi-squared statistic is corrected for ties.
TestResult friedman(const std::vector<Sample>& blocks);

/// The p-values of a family of tests, in their order, adjusted by Holm's method.
Sample holm(const Sample& p_values);

/// From 1 for the least; ties share the mean of their ranks.
Sample ranks_of(const Sample& sample);

}  // namespace hubfront
