#include "api/shared_search.hpp"

#include <fmt/format.h>

#include "api/backends.hpp"
#include "evaluator/pool.hpp"

namespace hubfront {

SharedSearch::~SharedSearch() {
  for (const std::unique_ptr<Line>& line : lines_) {
    if (is_first_) line->post({Letter::end});
    if (is_first_ || has_shared_) continue;
    line->post(Offer{0, "", ""}.letter());
    while (line->wait().kind != Letter::end) continue;
  }
}

std::unique_ptr<Evaluator> SharedSearch::share(std::unique_ptr<Evaluator> own, const ProblemView& problem,
                                               const SolveOptions& options) {
  has_shared_ = true;
  if (!is_first_) {
    lines_[0]->post(Offer{own->concurrency(), own->hardware(), digest}.letter());
    serve(*lines_[0], *own);
    return nullptr;
  }
  std::vector<std::unique_ptr<Evaluator>> members;
  members.push_back(std::move(own));
  for (std::size_t rank = 1; rank <= lines_.size(); ++rank) {
    Line& line = *lines_[rank - 1];
    Offer offer = Offer::in(line.wait());
    if (offer.problem == digest) {
      members.push_back(std::make_unique<RemoteEvaluator>(line, std::move(offer), options.interrupt));
    } else {
      tell(options, Severity::warning,
           fmt::format("the search goes on without rank {}, which {}", rank,
                       offer.concurrency == 0 ? "could not start"
                                              : "has read another instance, or is another version"));
    }
  }
  return std::make_unique<Pool>(
      problem, std::move(members), [&options](const std::string& hardware, const BackendError& error) {
        tell(options, Severity::warning,
             fmt::format("a rank ({}) is lost, and the others go on: {}", hardware, error.what()));
      });
}

}  // namespace hubfront
