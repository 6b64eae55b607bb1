// Where on the globe there is land that people live on, to about a hundred kilometres.
#pragma once

namespace hubfront {

/// It is false out at sea, in Antarctica and in the far Arctic.
bool is_near_settled_land(double lat, double lon);

}  // namespace hubfront
