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
};

Block block;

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
  Fibre& fibre = block.fibres[block.view.thread.x];
  fibre.state = state;
  fibre.site = site;
  void* saved = nullptr;
  start_switch(state == State::done ? nullptr : &saved, block.scheduler_stack, block.scheduler_stack_size);
  block.scheduler = context::jump_fcontext(block.scheduler, nullptr).fctx;
  finish_switch(saved, &block.scheduler_stack, &block.scheduler_stack_size);
}

void enter(context::transfer_t from) {
  finish_switch(nullptr, &block.scheduler_stack, &block.scheduler_stack_size);
  block.scheduler = from.fctx;
  (*block.kernel)();
  yield(State::done, 0);
}

std::byte* stack_bottom(unsigned thread) {
  return static_cast<std::byte*>(block.stacks[thread].sp) - kStackBytes;
}

void run_until_barrier(unsigned thread) {
  block.view.thread.x = thread;
  void* saved = nullptr;
  start_switch(&saved, stack_bottom(thread), kStackBytes);
  block.fibres[thread].resume = context::jump_fcontext(block.fibres[thread].resume, nullptr).fctx;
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
  for (std::size_t warp = 0; warp < block.fibres.size() / kLanes; ++warp) {
    const std::span<Fibre> lanes(&block.fibres[warp * kLanes], kLanes);
    if (!release(lanes, State::at_warp_barrier)) continue;
    for (unsigned lane = 0; lane < kLanes; ++lane) block.exchanged[warp][lane] = lanes[lane].word;
    released = true;
  }
  return released || release(block.fibres, State::at_block_barrier);
}

std::vector<unsigned> ordered(unsigned count, Order order, Random& random) {
  std::vector<unsigned> indices(count);
  std::iota(indices.begin(), indices.end(), 0);
  if (order == Order::reverse) std::reverse(indices.begin(), indices.end());
  if (order == Order::random) random.shuffle(indices);
  return indices;
}

void run_block(unsigned threads, Order order, Random& random) {
  while (block.stacks.size() < threads)
    block.stacks.push_back(boost::context::protected_fixedsize_stack(kStackBytes).allocate());
  block.fibres.assign(threads, Fibre());
  block.exchanged.resize(threads / kLanes);
  for (unsigned thread = 0; thread < threads; ++thread) {
    block.fibres[thread].resume = context::make_fcontext(block.stacks[thread].sp, kStackBytes, enter);
  }
  std::vector<unsigned> turns = ordered(threads, order, random);
  do {
    for (const unsigned thread : turns) {
      if (block.fibres[thread].state == State::ready) run_until_barrier(thread);
    }
    if (order == Order::random) random.shuffle(turns);
  } while (block.fault.empty() && release_barriers());

  for (unsigned thread = 0; thread < threads; ++thread) {
    // A fibre never returns from its outermost frames, so ASan's marks on them are cleared here.
    const bool stuck = block.fibres[thread].state != State::done;
    [[maybe_unused]] const std::size_t marked = stuck ? kStackBytes : 4096;
    ASAN_UNPOISON_MEMORY_REGION(stack_bottom(thread) + kStackBytes - marked, marked);
    if (!stuck || !block.fault.empty()) continue;
    block.fault = "divergent barrier: thread " + std::to_string(thread) + " of block " +
                  std::to_string(block.view.block.x) + " waits at line " +
                  std::to_string(block.fibres[thread].site) + " for threads that never come";
  }
}

}  // namespace

const ThreadView& running() { return block.view; }

std::string run_grid(unsigned blocks, unsigned threads, std::size_t shared_bytes, Order order,
                     std::uint64_t seed, const std::function<void()>& kernel) {
  Random random(seed);
  block.kernel = &kernel;
  block.fault.clear();
  for (const unsigned index : ordered(blocks, order, random)) {
    std::vector<std::byte> shared(shared_bytes, std::byte{kPoison});
    block.view = {{}, {index}, shared.data()};
    run_block(threads, order, random);
    if (!block.fault.empty()) break;
  }
  block.kernel = nullptr;
  return block.fault;
}

void block_barrier(int site) { yield(State::at_block_barrier, site); }

const std::array<std::uint64_t, kLanes>& warp_exchange(unsigned mask, std::uint64_t word, int site) {
  if (mask != ~0U) block.fault = "a warp operation names only some lanes";
  block.fibres[block.view.thread.x].word = word;
  yield(State::at_warp_barrier, site);
  return block.exchanged[block.view.thread.x / kLanes];
}

}  // namespace hubfront::harness
