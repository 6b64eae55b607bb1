#include "api/backends.hpp"

#include <fmt/format.h>
#include <algorithm>

#include "agreement/quick_check.hpp"
#include "cpu/cores.hpp"
#include "cpu/cpu_evaluator.hpp"
#include "evaluator/failover.hpp"
#include "evaluator/pool.hpp"
#include "model/flags.hpp"
#include "model/words.hpp"

namespace hubfront {
namespace {

/// The tables of a problem take so many bytes of a card for each pair of nodes.
constexpr double kBytesPerPair = 60;

bool card_should_win(const Problem& problem, const Workload& workload, int threads) {
  const double rate = moves_per_thread(problem);
  const double start = estimates::kCardStartSeconds + kBytesPerPair * problem.nodes() *
                                                          (is_large(problem.view()) ? 1 : problem.nodes()) /
                                                          estimates::kCardBytesPerSecond;
  const double on_card =
      std::max(workload.evaluator / (rate * estimates::kThreadsPerCard), workload.card_seconds);
  return start + workload.host / rate + on_card <=
         estimates::kMostCardTime * cpu_seconds(problem, workload, threads);
}

std::vector<int> devices_of(const EvaluateOptions& options) {
  std::vector<int> devices{options.device};
  devices.insert(devices.end(), options.more_devices.begin(), options.more_devices.end());
  return devices;
}

/// One evaluator on all the cards that can be opened. Throws BackendError if none can.
std::unique_ptr<Evaluator> open_cards(const Problem& problem, const EvaluateOptions& options,
                                      const Gpu& gpu) {
  if (options.more_devices.empty()) return gpu.open(problem, options.device);
  const auto go_on = [options](const std::string& card, const BackendError& error) {
    tell(
        options, Severity::warning,
        fmt::format("{} failed, so the other cards take over, with the same result: {}", card, error.what()));
  };
  std::vector<std::unique_ptr<Evaluator>> cards;
  std::vector<std::pair<int, BackendError>> failures;
  for (const int device : devices_of(options)) {
    try {
      cards.push_back(gpu.open(problem, device));
    } catch (const BackendError& error) {
      failures.emplace_back(device, error);
    }
  }
  if (cards.empty()) throw failures.front().second;
  for (const auto& [device, error] : failures) go_on(fmt::format("device {}", device), error);
  return std::make_unique<Pool>(problem.view(), std::move(cards), go_on);
}

std::unique_ptr<Evaluator> open_card(const Problem& problem, const EvaluateOptions& options, const Gpu& gpu) {
  std::unique_ptr<Evaluator> card = open_cards(problem, options, gpu);
  if (const std::string note = card->start_note(); !note.empty()) tell(options, Severity::note, note);
  return card;
}

/// The card's evaluator, or null if the CPU is to do the work. On a machine with a card, a message then gives
/// the reason. The driver is not started for work that the CPU is expected to do as fast.
std::unique_ptr<Evaluator> card_worth_using(const Problem& problem, const EvaluateOptions& options,
                                            const Workload& workload, const Gpu& gpu) {
  const bool should_win =
      card_should_win(problem, workload, options.threads > 0 ? options.threads : default_threads());
  // The driver may know of a card that the files of a container do not show.
  if (!gpu.has_card() && (!should_win || gpu.device_count() == 0)) return nullptr;
  if (!should_win) {
    tell(options, Severity::note,
         fmt::format("using the CPU: it is expected to be faster for this work, counting the start of the "
                     "GPU ({} cuda asks for the GPU all the same)",
                     flags::kBackend));
    return nullptr;
  }
  try {
    std::unique_ptr<Evaluator> card = open_card(problem, options, gpu);
    if (quickly_agree(problem, *card, *make_cpu_evaluator(problem, 1))) return card;
    tell(options, Severity::warning,
         fmt::format("using the CPU: the GPU ({}) gives other results on a sample; "
                     "please report this with the output of `hubfront selftest`",
                     card->hardware()));
  } catch (const BackendError& error) {
    tell(options, Severity::note, fmt::format("using the CPU: {}", error.what()));
  }
  return nullptr;
}

std::unique_ptr<Evaluator> take_over(const BackendError& error, const Problem& problem,
                                     const EvaluateOptions& options) {
  tell(options, Severity::warning,
       fmt::format("the GPU failed, so the CPU takes over, with the same result: {}", error.what()));
  return make_cpu_evaluator(problem, options.threads);
}

std::unique_ptr<Evaluator> with_failover(std::unique_ptr<Evaluator> card, const Problem& problem,
                                         const EvaluateOptions& options) {
  return std::make_unique<Failover>(std::move(card), [&problem, options](const BackendError& error) {
    return take_over(error, problem, options);
  });
}

}  // namespace

Backend parse_backend(const std::string& word) {
  if (word == "auto") return Backend::automatic;
  if (word == "cpu") return Backend::cpu;
  if (word == "cuda") return Backend::cuda;
  throw InputError(unknown_word("back end", word, {"auto", "cpu", "cuda"}));
}

void tell(const EvaluateOptions& options, Severity severity, const std::string& text) {
  if (options.on_message) options.on_message({severity, text});
}

double cpu_seconds(const Problem& problem, const Workload& workload, int threads) {
  return (workload.host + workload.evaluator / threads) / moves_per_thread(problem);
}

std::unique_ptr<Evaluator> open_evaluator(const Problem& problem, const EvaluateOptions& options,
                                          const Workload& workload, const Gpu& gpu) {
  if (options.threads < 0 || options.threads > kMostThreads) {
    throw InputError(
        fmt::format("threads: {} is not between 0 (all cores) and {}", options.threads, kMostThreads));
  }
  const std::vector<int> devices = devices_of(options);
  for (const int device : devices) {
    if (device < 0) throw InputError(fmt::format("device: {} is negative", device));
    if (std::ranges::count(devices, device) > 1)
      throw InputError(fmt::format("device: {} is named twice", device));
  }
  if (options.backend == Backend::cpu) return make_cpu_evaluator(problem, options.threads);
  if (options.backend == Backend::cuda) return open_card(problem, options, gpu);

  std::unique_ptr<Evaluator> card = card_worth_using(problem, options, workload, gpu);
  if (!card) return make_cpu_evaluator(problem, options.threads);
  return with_failover(std::move(card), problem, options);
}

std::unique_ptr<Evaluator> open_like(const Evaluator& first, const Problem& problem,
                                     const EvaluateOptions& options, const Gpu& gpu) {
  if (first.name() == "cpu") return make_cpu_evaluator(problem, options.threads);
  if (options.backend == Backend::cuda) return open_cards(problem, options, gpu);
  try {
    return with_failover(open_cards(problem, options, gpu), problem, options);
  } catch (const BackendError& error) {
    return take_over(error, problem, options);
  }
}

}  // namespace hubfront
