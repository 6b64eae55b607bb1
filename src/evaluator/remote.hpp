// An evaluator whose work is done in another process, and the loop with which that process serves it.
#pragma once

#include <atomic>
#include <map>
#include <optional>

#include "evaluator/batch_bytes.hpp"

namespace hubfront {

struct Letter {
  enum Kind : int { offer, work, stop, results, failure, end } kind;
  std::uint64_t batch = 0;  ///< The number of the batch that it is about.
  Bytes bytes{};
};

/// A line to one other process. Letters arrive in their order. Only one thread uses it, and no call waits.
class Line {
 public:
  Line() = default;
  Line(const Line&) = delete;
  Line& operator=(const Line&) = delete;
  virtual ~Line() = default;

  virtual void post(Letter letter) = 0;
  /// Whether every letter has left. A long one may move only while both ends keep calling.
  [[nodiscard]] virtual bool is_flushed() = 0;
  [[nodiscard]] virtual std::optional<Letter> poll() = 0;
  /// Waits for the next letter, without keeping a core busy for long.
  Letter wait();
};

/// What a serving process says of its evaluator, as its first letter.
struct Offer {
  int concurrency;
  std::string hardware;
  std::string problem;  ///< A digest, which both ends must share.

  [[nodiscard]] Letter letter() const;
  static Offer in(const Letter& letter);
};

class RemoteEvaluator final : public Evaluator {
 public:
  /// After `interrupt` is set, it waits only briefly for a process that may have been killed.
  RemoteEvaluator(Line& line, Offer offer, const std::atomic<bool>* interrupt)
      : line_(line), offer_(std::move(offer)), interrupt_(interrupt) {}

  void submit(Batch batch) override;
  void collect(Batch batch) override;
  [[nodiscard]] bool is_pending(Batch batch) override;

  [[nodiscard]] std::string name() const override { return "remote"; }
  [[nodiscard]] std::string hardware() const override { return offer_.hardware; }
  [[nodiscard]] int concurrency() const override { return offer_.concurrency; }

 private:
  /// Throws BackendError if the other process has failed.
  void take_letters();
  /// Takes in letters until `is_done`. Throws BackendError if the other process has failed, or does not
  /// answer a request to stop.
  template <class Condition>
  void wait_until(Batch batch, const Condition& is_done);

  Line& line_;
  Offer offer_;
  const std::atomic<bool>* interrupt_;
  std::uint64_t submitted_ = 0;
  std::map<Batch, std::uint64_t> numbers_;
  std::map<std::uint64_t, Bytes> results_;
};

/// Does the work that comes over a line, in its order, until a letter ends that or the evaluator fails.
void serve(Line& line, Evaluator& evaluator);

}  // namespace hubfront
