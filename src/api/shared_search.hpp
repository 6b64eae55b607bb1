// The processes that share one search. The first of them searches, and all of them evaluate.
#pragma once

#include <memory>
#include <vector>

#include "evaluator/remote.hpp"
#include "hubfront/solve.hpp"

namespace hubfront {

/// Each process makes one, and calls solve with the same instance and options. A process that fails before
/// its search begins only has to destroy its object, and the others do not wait for it.
class SharedSearch {
 public:
  /// The first process has a line to each of the others, and those have one to it.
  SharedSearch(bool is_first, std::vector<std::unique_ptr<Line>> lines)
      : is_first_(is_first), lines_(std::move(lines)) {}
  SharedSearch(const SharedSearch&) = delete;
  SharedSearch& operator=(const SharedSearch&) = delete;
  ~SharedSearch();

  /// Names the program and the instance that this process has. It is set before the search.
  std::string digest;

  /// The first process gets an evaluator that shares its work among all. Any other serves that until it is
  /// destroyed, and then gets null. Processes whose `digest` differs from the first's are left out.
  std::unique_ptr<Evaluator> share(std::unique_ptr<Evaluator> own, const ProblemView& problem,
                                   const SolveOptions& options);

 private:
  bool is_first_;
  std::vector<std::unique_ptr<Line>> lines_;
  bool has_shared_ = false;
};

}  // namespace hubfront
