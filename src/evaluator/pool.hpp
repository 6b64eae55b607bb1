// An evaluator that shares each batch among several others: cards, or the ranks of a cluster.
#pragma once

#include <functional>
#include <list>
#include <memory>

#include "evaluator/batch_parts.hpp"
#include "hubfront/error.hpp"

namespace hubfront {

/// Its results are those of any one member. When a member fails, the others take over its parts, and only the
/// failure of the last one is thrown.
class Pool final : public Evaluator {
 public:
  /// Hears of a member that has failed, by its hardware.
  using OnFailure = std::function<void(const std::string&, const BackendError&)>;

  Pool(const ProblemView& problem, std::vector<std::unique_ptr<Evaluator>> members, OnFailure on_failure);

  void reserve(const ExpectedWalks& expected) override;
  void submit(Batch batch) override;
  void collect(Batch batch) override;

  [[nodiscard]] std::string name() const override { return members_.front().evaluator->name(); }
  [[nodiscard]] std::string hardware() const override;
  [[nodiscard]] std::string start_note() const override { return members_.front().evaluator->start_note(); }
  [[nodiscard]] int concurrency() const override;

 private:
  struct Member {
    std::unique_ptr<Evaluator> evaluator;
    double load = 0;  ///< The work that it has been given so far, over its concurrency.
  };
  struct Part {
    Batch whole;
    std::vector<std::size_t> items;
    OwnedBatch batch;
    Evaluator* member;
    bool is_submitted = false;
  };

  /// Makes parts of some items of a batch. Each item goes to the member that would finish it first.
  void deal(Batch batch, std::vector<std::size_t> items);
  void submit_parts();
  /// Takes a member out, and deals its parts anew.
  void drop(const Evaluator* failed, const BackendError& error);

  const ProblemView& problem_;
  OnFailure on_failure_;
  std::list<Part> parts_;  ///< They outlive the members, which may still be at work on them.
  std::vector<Member> members_;
};

}  // namespace hubfront
