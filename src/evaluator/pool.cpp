#include "evaluator/pool.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <map>
#include <numeric>

namespace hubfront {

Pool::Pool(const ProblemView& problem, std::vector<std::unique_ptr<Evaluator>> members, OnFailure on_failure)
    : problem_(problem), on_failure_(std::move(on_failure)) {
  for (std::unique_ptr<Evaluator>& member : members) members_.push_back({std::move(member)});
}

void Pool::reserve(const ExpectedWalks& expected) {
  for (std::size_t m = members_.size(); m-- > 0;) {
    Evaluator* member = members_[m].evaluator.get();
    try {
      member->reserve({expected.batches, expected.per_batch * member->concurrency() / concurrency() + 1,
                       expected.archive_capacity});
    } catch (const BackendError& error) {
      drop(member, error);
    }
  }
}

void Pool::submit(Batch batch) {
  size_results(batch, problem_);
  std::vector<std::size_t> items(work_of_items(batch, problem_).size());
  std::iota(items.begin(), items.end(), 0);
  deal(batch, std::move(items));
  submit_parts();
}

void Pool::collect(Batch batch) {
  for (;;) {
    auto part = std::ranges::find(parts_, batch, &Part::whole);
    if (part == parts_.end()) return;
    try {
      // Rather than wait for another process, this one does its own part of a later batch.
      const auto own = std::ranges::find(parts_, members_.front().evaluator.get(), &Part::member);
      if (own != parts_.end() && part->member->is_pending(batch_in(part->batch))) part = own;
      part->member->collect(batch_in(part->batch));
    } catch (const BackendError& error) {
      drop(part->member, error);
      submit_parts();
      continue;
    }
    put_back(part->batch, part->items, part->whole);
    parts_.erase(part);
  }
}

void Pool::deal(Batch batch, std::vector<std::size_t> items) {
  const std::vector<double> work = work_of_items(batch, problem_);
  std::ranges::stable_sort(items, std::greater(), [&](std::size_t item) { return work[item]; });
  std::vector<std::vector<std::size_t>> shares(members_.size());
  for (const std::size_t item : items) {
    const auto load_with_item = [&](const Member& member) {
      return member.load + work[item] / member.evaluator->concurrency();
    };
    const auto member = std::ranges::min_element(members_, {}, load_with_item);
    member->load = load_with_item(*member);
    shares[member - members_.begin()].push_back(item);
  }
  for (std::size_t m = 0; m < members_.size(); ++m) {
    if (!shares[m].empty())
      parts_.push_back({batch, shares[m], part_of(batch, shares[m], problem_), members_[m].evaluator.get()});
  }
}

void Pool::submit_parts() {
  for (;;) {
    const auto part = std::ranges::find(parts_, false, &Part::is_submitted);
    if (part == parts_.end()) return;
    try {
      part->member->submit(batch_in(part->batch));
      part->is_submitted = true;
    } catch (const BackendError& error) {
      drop(part->member, error);
    }
  }
}

void Pool::drop(const Evaluator* failed, const BackendError& error) {
  if (members_.size() == 1) throw error;
  on_failure_(failed->hardware(), error);
  std::list<Part> orphans;
  for (auto part = parts_.begin(); part != parts_.end();) {
    const auto own = part++;
    if (own->member == failed) orphans.splice(orphans.end(), parts_, own);
  }
  std::erase_if(members_, [&](const Member& member) { return member.evaluator.get() == failed; });
  for (Part& part : orphans) deal(part.whole, std::move(part.items));
}

std::string Pool::hardware() const {
  std::map<std::string, int> counts;
  for (const Member& member : members_) ++counts[member.evaluator->hardware()];
  std::vector<std::string> kinds;
  for (const auto& [kind, count] : counts)
    kinds.push_back(count == 1 ? kind : fmt::format("{} × {}", count, kind));
  return fmt::format("{}", fmt::join(kinds, "; "));
}

int Pool::concurrency() const {
  int sum = 0;
  for (const Member& member : members_) sum += member.evaluator->concurrency();
  return sum;
}

}  // namespace hubfront
