// Operators that close one hub of a design and open another in its place. Where the number of hubs is free,
// an exchange may also do just one of the two.
#pragma once

#include <vector>

#include "search/editing/network.hpp"
#include "search/random.hpp"
#include "search/search.hpp"

namespace hubfront {

/// Exchanges a random hub, and returns false if the rules leave no choice. Exchanges that look hopeless are
/// mostly passed over: `caution` says what a unit lost in social benefit, or in the time between hubs, counts
/// in ranges of the front. The new hub may be one of `peer_hubs`.
bool exchange_random_hub(const Search& search, Network& network, const Point& caution,
                         const std::vector<int>& peer_hubs, Random& random);

/// Exchanges a hub for a node of greater social benefit, and returns false if it finds none.
bool exchange_for_social_benefit(const Search& search, Network& network, Random& random);

}  // namespace hubfront
