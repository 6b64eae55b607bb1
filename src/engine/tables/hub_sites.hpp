// Builds ProblemView::hub_sites.
#pragma once

#include <vector>

#include "engine/tables/view.hpp"

namespace hubfront {

/// `typical_load` is that of one hub in a good design. The estimates for a hub of any size are fitted to it.
std::vector<HubSite> hub_sites_of(const HubRuleInput& input, Flow typical_load);

}  // namespace hubfront
