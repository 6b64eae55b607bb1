// Runs several searches in turn on one thread. Each is a coroutine that pauses once it has submitted its
// work, so a GPU scores the work of one while the host prepares that of the next.
#pragma once

#include <coroutine>
#include <deque>
#include <utility>

namespace hubfront::gviwo {

/// What a coroutine that takes turns returns.
class Turns {
 public:
  struct promise_type {
    Turns get_return_object() { return Turns(std::coroutine_handle<promise_type>::from_promise(*this)); }
    static std::suspend_always initial_suspend() { return {}; }
    static std::suspend_always final_suspend() noexcept { return {}; }
    static void return_void() {}
    static void unhandled_exception() { throw; }
  };

  Turns(Turns&& other) noexcept : handle_(std::exchange(other.handle_, nullptr)) {}
  Turns& operator=(Turns&&) = delete;
  ~Turns() {
    if (handle_) handle_.destroy();
  }

  /// Runs up to the next pause, and returns false if the coroutine has ended instead.
  bool take() {
    handle_.resume();
    return !handle_.done();
  }

 private:
  explicit Turns(std::coroutine_handle<promise_type> handle) : handle_(handle) {}

  std::coroutine_handle<promise_type> handle_;
};

/// A coroutine awaits this to let the others have their turns.
inline std::suspend_always other_parts() { return {}; }

/// Gives turns in a fixed order until all have ended. That is the order in which an evaluator returns
/// batches.
inline void run_in_turn(std::deque<Turns> waiting) {
  while (!waiting.empty()) {
    if (waiting.front().take()) waiting.push_back(std::move(waiting.front()));
    waiting.pop_front();
  }
}

}  // namespace hubfront::gviwo
