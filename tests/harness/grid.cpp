#include "harness/grid.hpp"

#include <sanitizer/asan_interface.h>
#include <sanitizer/common_interface_defs.h>

#include <algorithm>
#include <boost/context/detail/fcontext.hpp>
#include <boost/context/protected_fixedsize_stack.hpp>
#include <numeric>
#include <span>
#include <vector>

#include "search/random.hpp"

namespace hubfront::harness {
namespace {

// Boost's bare context switch is used, as its fibre class tells ASan of a switch only in a special build.
namespace context = boost::context::detail;

constexpr std::size_t kStackBytes = 256 << 10;

enum class State { ready, at_warp_barrier, at_block_barrier, done };

struct Fibre {
  context::fcontext_t resume = nullptr;
  State state = State::ready;
  int site = 0;
  std::uint64_t word = 0;
  std::size_t barriers = 0;
};

struct Block {
  const std::function<void()>* kernel = nullptr;
  std::vector<Fibre> fibres;
  std::vector<std::array<std::uint64_t, kLanes>> exchanged;
  std::vector<boost::context::stack_context> stacks;  ///< Kept for the life of the process.
  context::fcontext_t scheduler = nullptr;
  const void* scheduler_stack = nullptr;
  std::size_t scheduler_stack_size = 0;
  ThreadView view;
  std::string fault;
  std::size_t most_barriers = 0;
  bool voted = false;  ///< At the last barrier of the block.
};

Block active;

#ifdef __SANITIZE_ADDRESS__
void start_switch(void** saved, const void* stack, std::size_t size) {
  __sanitizer_start_switch_fiber(saved, stack, size);
}
void finish_switch(void* saved, const void** stack, std::size_t* size) {
  __sanitizer_finish_switch_fiber(saved, stack, size);
}
#else
void start_switch(void** /*saved*/, const void* /*stack*/, std::size_t /*size*/) {}
void finish_switch(void* /*saved*/, const void** /*stack*/, std::size_t* /*size*/) {}
#endif

void yield(State state, int site) {
  Fibre& fibre = active.fibres[active.view.thread.x];
  fibre.state = state;
  fibre.site = site;
  active.most_barriers = std::max(active.most_barriers, ++fibre.barriers);
  void* saved = nullptr;
  start_switch(state == State::done ? nullptr : &saved, active.scheduler_stack, active.scheduler_stack_size);
  active.scheduler = context::jump_fcontext(active.scheduler, nullptr).fctx;
  finish_switch(saved, &active.scheduler_stack, &active.scheduler_stack_size);
}

void enter(context::transfer_t from) {
  finish_switch(nullptr, &active.scheduler_stack, &active.scheduler_stack_size);
  active.scheduler = from.fctx;
  (*active.kernel)();
  yield(State::done, 0);
}

std::byte* stack_bottom(unsigned thread) {
  return static_cast<std::byte*>(active.stacks[thread].sp) - kStackBytes;
}

void run_until_barrier(unsigned thread) {
  active.view.thread.x = thread;
  void* saved = nullptr;
  start_switch(&saved, stack_bottom(thread), kStackBytes);
  active.fibres[thread].resume = context::jump_fcontext(active.fibres[thread].resume, nullptr).fctx;
  finish_switch(saved, nullptr, nullptr);
}

/// Lets the fibres go on if they all wait at one barrier of this kind.
bool release(std::span<Fibre> fibres, State state) {
  const auto waits = [&](const Fibre& fibre) { return fibre.state == state && fibre.site == fibres[0].site; };
  if (!std::all_of(fibres.begin(), fibres.end(), waits)) return false;
  for (Fibre& fibre : fibres) fibre.state = State::ready;
  return true;
}

bool release_barriers() {
  bool released = false;
  for (std::size_t warp = 0; warp < active.fibres.size() / kLanes; ++warp) {
    const std::span<Fibre> lanes(&active.fibres[warp * kLanes], kLanes);
    if (!release(lanes, State::at_warp_barrier)) continue;
    for (unsigned lane = 0; lane < kLanes; ++lane) active.exchanged[warp][lane] = lanes[lane].word;
    released = true;
  }
  if (released || !release(active.fibres, State::at_block_barrier)) return released;
  active.voted = std::ranges::any_of(active.fibres, [](const Fibre& fibre) { return fibre.word != 0; });
  return true;
}

std::vector<unsigned> ordered(unsigned count, Order order, Random& random) {
  std::vector<unsigned> indices(count);
  std::iota(indices.begin(), indices.end(), 0);
  if (order == Order::reverse) std::reverse(indices.begin(), indices.end());
  if (order == Order::random) random.shuffle(indices);
  return indices;
}

void run_block(unsigned threads, Order order, Random& random) {
  while (active.stacks.size() < threads)
    active.stacks.push_back(boost::context::protected_fixedsize_stack(kStackBytes).allocate());
  active.fibres.assign(threads, Fibre());
  active.exchanged.resize(threads / kLanes);
  for (unsigned thread = 0; thread < threads; ++thread) {
    active.fibres[thread].resume = context::make_fcontext(active.stacks[thread].sp, kStackBytes, enter);
  }
  std::vector<unsigned> turns = ordered(threads, order, random);
  do {
    for (const unsigned thread : turns) {
      if (active.fibres[thread].state == State::ready) run_until_barrier(thread);
    }
    if (order == Order::random) random.shuffle(turns);
  } while (active.fault.empty() && release_barriers());

  for (unsigned thread = 0; thread < threads; ++thread) {
    // A fibre never returns from its outermost frames, so ASan's marks on them are cleared here.
    const bool stuck = active.fibres[thread].state != State::done;
    [[maybe_unused]] const std::size_t marked = stuck ? kStackBytes : 4096;
    ASAN_UNPOISON_MEMORY_REGION(stack_bottom(thread) + kStackBytes - marked, marked);
    if (!stuck || !active.fault.empty()) continue;
    active.fault = "divergent barrier: thread " + std::to_string(thread) + " of block " +
                   std::to_string(active.view.block.x) + " waits at line " +
                   std::to_string(active.fibres[thread].site) + " for threads that never come";
  }
}

}  // namespace

const ThreadView& running() { return active.view; }

GridResult run_grid(unsigned blocks, unsigned threads, std::size_t shared_bytes, Order order,
                    std::uint64_t seed, const std::function<void()>& kernel) {
  Random random(seed);
  active.kernel = &kernel;
  active.fault.clear();
  active.most_barriers = 0;
  for (const unsigned index : ordered(blocks, order, random)) {
    std::vector<std::byte> shared(shared_bytes, std::byte{kPoison});
    active.view = {{}, {index}, {threads}, shared.data()};
    run_block(threads, order, random);
    if (!active.fault.empty()) break;
  }
  active.kernel = nullptr;
  return {active.fault, active.most_barriers};
}

bool block_barrier(bool vote, int site) {
  active.fibres[active.view.thread.x].word = vote ? 1 : 0;
  yield(State::at_block_barrier, site);
  return active.voted;
}

const std::array<std::uint64_t, kLanes>& warp_exchange(unsigned mask, std::uint64_t word, int site) {
  if (mask != ~0U) active.fault = "a warp operation names only some lanes";
  active.fibres[active.view.thread.x].word = word;
  yield(State::at_warp_barrier, site);
  return active.exchanged[active.view.thread.x / kLanes];
}

}  // namespace hubfront::harness
