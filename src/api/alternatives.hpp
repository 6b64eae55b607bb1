// Searches for the best other site for each hub of the recommended design.
#pragma once

#include "api/follow_up.hpp"

namespace hubfront {

/// Closes each hub in turn, keeps the others, and searches for one site in its place. The best design is the
/// one that loses least in its worst objective. If that beats `recommended`, it takes its place, there and in
/// the main search. The designs that are returned are not scored yet, and there are none after an interrupt.
/// Throws BackendError.
std::vector<SiteAlternative> search_alternatives(const FollowUps& follow_ups, Scored& recommended);

}  // namespace hubfront
