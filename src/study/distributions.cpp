#include "study/distributions.hpp"

#include <boost/math/distributions/chi_squared.hpp>
#include <boost/math/distributions/students_t.hpp>
#include <cmath>

namespace hubfront {
namespace {

/// A statistic that is not a number has a tail that is not a number, so one bad sample ends no study.
using NanForNan =
    boost::math::policies::policy<boost::math::policies::domain_error<boost::math::policies::ignore_error>>;
using StudentsT = boost::math::students_t_distribution<double, NanForNan>;
using ChiSquared = boost::math::chi_squared_distribution<double, NanForNan>;

}  // namespace

double student_tails(double t, int degrees) { return 2 * cdf(complement(StudentsT(degrees), std::abs(t))); }

double student_critical_value(double probability, int degrees) {
  return quantile(complement(StudentsT(degrees), probability / 2));
}

double chi_squared_tail(double value, int degrees) { return cdf(complement(ChiSquared(degrees), value)); }

}  // namespace hubfront
