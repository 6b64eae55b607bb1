// Which exchanges of hubs keep a seed within the limits on changes from today's network.
#pragma once

#include "engine/sowing/seed.hpp"

namespace hubfront {

class ChangeRoom {
 public:
  HUBFRONT_KERNEL ChangeRoom(const SowingLimits& limits, const Seed& seed) {
    int new_hubs = 0;
    int current_hubs = 0;
    HUBFRONT_KEEP_LOOP
    for (int slot = 0; slot < seed.hub_count; ++slot) {
      const SiteStatus status = limits.site_status[seed.hubs[slot].node];
      new_hubs += status == SiteStatus::optional ? 1 : 0;
      current_hubs += status == SiteStatus::current ? 1 : 0;
    }
    if (new_hubs >= limits.changes.most_new) reached_ |= kMostNew;
    if (current_hubs <= limits.changes.least_current) reached_ |= kLeastCurrent;
  }

  /// Whether the hub in this slot may close while this site opens. Either may be kNone.
  [[nodiscard]] HUBFRONT_KERNEL bool allows(const SowingLimits& limits, const Seed& seed, int slot,
                                            int site) const {
    const SiteStatus closing = slot == kNone ? SiteStatus::closed : limits.site_status[seed.hubs[slot].node];
    const SiteStatus opening = site == kNone ? SiteStatus::closed : limits.site_status[site];
    return closing == opening || !(((reached_ & kMostNew) != 0 && opening == SiteStatus::optional) ||
                                   ((reached_ & kLeastCurrent) != 0 && closing == SiteStatus::current));
  }

  /// The same for a site that must also be free to open.
  [[nodiscard]] HUBFRONT_KERNEL bool may_open(const SowingLimits& limits, const Seed& seed, int slot,
                                              int site) const {
    return is_optional(limits.site_status[site]) && !seed.has_hub(site) && allows(limits, seed, slot, site);
  }

 private:
  static constexpr int kMostNew = 1;
  static constexpr int kLeastCurrent = 2;

  int reached_ = 0;  ///< A bit for each limit that the seed has reached.
};

}  // namespace hubfront
