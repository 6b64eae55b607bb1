// How settled the recommended design is, in words, and the best other site for each of its hubs.
#pragma once

#include <string>
#include <vector>

#include "report/briefing.hpp"
#include "report/listing.hpp"

namespace hubfront {

/// Sentences on whether the search was still improving, and on the hubs that all good designs share. There
/// are none if the front does not record that.
std::vector<std::string> certainty_remarks(const Briefing& briefing);

/// A row for each hub of the recommended design, with what its best alternative adds to each measure. There
/// are none unless the run has searched for them.
Listing alternative_listing(const Briefing& briefing);

}  // namespace hubfront
