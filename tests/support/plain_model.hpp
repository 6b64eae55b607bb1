// The model of docs/model.md, word for word and in long double. It shares no code with the evaluator.
#pragma once

#include "hubfront/design.hpp"
#include "hubfront/instance.hpp"

namespace hubfront::testing {

struct PlainQueue {
  long double time;
  long double blocking;
};
PlainQueue plain_queue(const Queue& queue, long double arrivals);

Solution plain_evaluate(const Instance& instance, Approximation approximation, const Design& design);

}  // namespace hubfront::testing
