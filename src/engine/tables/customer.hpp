// A node as a customer: the flow that it sends and receives, and what serving it takes.
#pragma once

#include "engine/rules/hub_rule.hpp"

namespace hubfront {

/// The flow that some nodes bring to their hub; see HubTotals.
struct Throughput {
  Flow load;
  Flow handled;

  [[nodiscard]] HUBFRONT_KERNEL HubTotals<Flow> with_routes(int routes) const {
    return {load, handled, routes};
  }
};

HUBFRONT_KERNEL Throughput operator+(const Throughput& a, const Throughput& b) {
  return {a.load + b.load, a.handled + b.handled};
}
HUBFRONT_KERNEL Throughput operator-(const Throughput& a, const Throughput& b) {
  return {a.load - b.load, a.handled - b.handled};
}

struct Customer {
  double out;         ///< O, the flow that starts here.
  double in;          ///< D, the flow that ends here.
  double direct_out;  ///< collection * expected O
  double direct_in;   ///< distribution * expected D
  double stop_time;
  double vehicle_load;  ///< What the vehicles of a direct link to it must have room for.
  Throughput throughput;
};

}  // namespace hubfront
