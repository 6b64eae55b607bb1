// What a finished search shows of how settled its recommended design is.
#pragma once

#include "search/search.hpp"

namespace hubfront {

/// A design counts as good if it is within this share of the recommended one in every objective.
inline constexpr double kGoodDesignLoss = 0.02;
/// Gains count as late once this share of the main search is done.
inline constexpr double kLateShare = 0.75;

/// `earlier` is the front as it was before the late part of the search, if that is known.
Evidence evidence_of(const Search& search, const Scored& recommended,
                     const std::optional<std::vector<Point>>& earlier);

}  // namespace hubfront
