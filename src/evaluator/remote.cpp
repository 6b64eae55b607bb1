#include "evaluator/remote.hpp"

#include <chrono>
#include <list>
#include <thread>
#include <utility>

#include "hubfront/error.hpp"

namespace hubfront {
namespace {

using namespace std::chrono_literals;
using Clock = std::chrono::steady_clock;

/// How long a process may take to answer a request to stop. After a signal, mpirun kills all within a second.
constexpr auto kAnswerTime = 10s;
constexpr auto kAnswerTimeAfterSignal = 250ms;
/// A process that is at work looks for letters this often.
constexpr auto kTimeBetweenPolls = 30us;

/// Lets others run during a wait. It sleeps only once the wait is so long that waking late hardly matters.
void pause_since(Clock::time_point start) {
  if (Clock::now() < start + 20ms) return std::this_thread::yield();
  std::this_thread::sleep_for(200us);
}

Bytes bytes_of(const std::string& text) {
  const std::span<const std::byte> bytes = std::as_bytes(std::span(text));
  return {bytes.begin(), bytes.end()};
}

std::string text_of(const Bytes& bytes) {
  return {reinterpret_cast<const char*>(bytes.data()), bytes.size()};
}

class Server {
 public:
  Server(Line& line, Evaluator& evaluator) : line_(line), evaluator_(evaluator) {}

  void run() {
    while (!has_ended_) {
      if (tasks_.empty()) take(line_.wait());
      take_letters();
      for (Task& task : tasks_) {
        if (!std::exchange(task.is_submitted, true)) evaluator_.submit(batch_in(task.batch));
      }
      if (tasks_.empty()) continue;
      Task& task = tasks_.front();
      evaluator_.collect(batch_in(task.batch));
      line_.post({Letter::results, task.number, result_bytes(batch_in(task.batch))});
      tasks_.pop_front();
    }
  }

 private:
  struct Task {
    std::uint64_t number;
    OwnedBatch batch;
    bool is_submitted = false;
  };

  void take(const Letter& letter) {
    if (letter.kind == Letter::end) has_ended_ = true;
    if (letter.kind == Letter::stop) stopped_up_to_ = letter.batch;
    if (letter.kind != Letter::work) return;
    Task& task = tasks_.emplace_back(Task{letter.batch, read_work(letter.bytes)});
    std::visit(
        [&](auto& work) {
          work.stop_requested = [this, number = task.number] { return is_stopped(number); };
        },
        task.batch);
  }

  void take_letters() {
    while (const std::optional<Letter> letter = line_.poll()) take(*letter);
    polled_at_ = Clock::now();
  }

  /// Every thread of the evaluator asks this, and the one that owns the line also takes in its letters.
  bool is_stopped(std::uint64_t number) {
    if (std::this_thread::get_id() == own_thread_ && Clock::now() > polled_at_ + kTimeBetweenPolls)
      take_letters();
    return has_ended_ || number <= stopped_up_to_;
  }

  Line& line_;
  Evaluator& evaluator_;
  std::list<Task> tasks_;
  std::atomic<std::uint64_t> stopped_up_to_ = 0;
  std::atomic<bool> has_ended_ = false;
  std::thread::id own_thread_ = std::this_thread::get_id();
  Clock::time_point polled_at_;
};

}  // namespace

Letter Line::wait() {
  for (const Clock::time_point start = Clock::now();; pause_since(start)) {
    if (std::optional<Letter> letter = poll()) return std::move(*letter);
  }
}

Letter Offer::letter() const {
  return {Letter::offer, static_cast<std::uint64_t>(concurrency), bytes_of(hardware + '\n' + problem)};
}

Offer Offer::in(const Letter& letter) {
  const std::string text = text_of(letter.bytes);
  const std::size_t end = text.find('\n');
  return {static_cast<int>(letter.batch), text.substr(0, end), text.substr(end + 1)};
}

void RemoteEvaluator::take_letters() {
  while (std::optional<Letter> letter = line_.poll()) {
    if (letter->kind == Letter::failure) throw BackendError(text_of(letter->bytes));
    results_[letter->batch] = std::move(letter->bytes);
  }
}

bool RemoteEvaluator::is_pending(Batch batch) {
  take_letters();
  return !results_.contains(numbers_.at(batch));
}

template <class Condition>
void RemoteEvaluator::wait_until(Batch batch, const Condition& is_done) {
  const StopCall stop_requested{
      std::visit([](const auto* work) -> const StopRequest& { return work->stop_requested; }, batch)};
  std::optional<Clock::time_point> stopped_at;
  for (const Clock::time_point start = Clock::now();; pause_since(start)) {
    take_letters();
    if (is_done()) return;
    const bool is_interrupted = interrupt_ != nullptr && interrupt_->load();
    // The batches under way belong to one search, so all of them stop.
    if (!stopped_at && (is_interrupted || stop_requested())) {
      line_.post({Letter::stop, submitted_});
      stopped_at = Clock::now();
    }
    if (stopped_at && Clock::now() > *stopped_at + (is_interrupted ? kAnswerTimeAfterSignal : kAnswerTime))
      throw BackendError("it does not answer");
  }
}

void RemoteEvaluator::submit(Batch batch) {
  numbers_[batch] = ++submitted_;
  line_.post({Letter::work, submitted_, work_bytes(batch)});
  wait_until(batch, [&] { return line_.is_flushed(); });
}

void RemoteEvaluator::collect(Batch batch) {
  const std::uint64_t number = numbers_.extract(batch).mapped();
  wait_until(batch, [&] { return results_.contains(number); });
  read_results(results_.extract(number).mapped(), batch);
}

void serve(Line& line, Evaluator& evaluator) {
  try {
    Server(line, evaluator).run();
  } catch (const BackendError& error) {
    line.post({Letter::failure, 0, bytes_of(error.what())});
    while (line.wait().kind != Letter::end) continue;
  }
}

}  // namespace hubfront
