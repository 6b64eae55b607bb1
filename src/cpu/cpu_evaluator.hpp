// The evaluator on the CPU's vector units and cores.
#pragma once

#include <memory>
#include <string>
#include <vector>

#include "engine/tables/problem.hpp"
#include "evaluator/evaluator.hpp"

namespace hubfront {

struct VectorTarget {
  std::string name;
  int lanes;
};

/// The instruction sets that this processor can run, the best first.
std::vector<VectorTarget> vector_targets();

/// `threads` 0 means default_threads(); `target` indexes vector_targets(). The problem must outlive the
/// evaluator.
std::unique_ptr<Evaluator> make_cpu_evaluator(const Problem& problem, int threads, std::size_t target = 0);

}  // namespace hubfront
