#include "report/summary.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "model/flags.hpp"
#include "model/keys.hpp"
#include "model/words.hpp"
#include "report/comparison_text.hpp"
#include "report/design_text.hpp"
#include "report/table.hpp"

namespace hubfront {
namespace {

constexpr std::size_t kMostExplained = 5;
constexpr std::size_t kMostListedReasons = 3;

std::string count_of(std::size_t count, const char* noun) {
  return fmt::format("{} {}{}", readable(static_cast<double>(count), 1), noun, count == 1 ? "" : "s");
}

std::string constant_lines(const Briefing& briefing) {
  std::string text;
  for (const std::string& sentence : briefing.constants()) text += sentence + "\n";
  return text;
}

/// What the title of a picked design would otherwise hide.
std::string caveats(const Briefing& briefing, const Pick& pick) {
  std::string text;
  const Solution& cheapest = *std::ranges::min_element(briefing.solutions, {}, kMeasures[kCost].of);
  if (briefing.questions.goals.measure == TimeMeasure::longest &&
      pick.title.find("Fastest") != std::string::npos &&
      saving(kMeanTime, cheapest, briefing.solutions[pick.design]) < 0)
    text += "  It is fastest only in its worst trip: on average it is slower than the cheapest design.\n";
  return text;
}

}  // namespace

std::string instance_line(const Instance& instance) {
  return fmt::format("{}{}, {}", instance.name.empty() ? "" : printable(instance.name) + ": ",
                     count_of(instance.nodes.size(), "node"),
                     counted_hubs(instance.hubs, most_hubs(instance)));
}

std::string run_summary(const Instance& instance, const Front& front, bool verbose) {
  const Run& run = front.run;
  std::string text = instance_line(instance) + "\n";
  if (verbose) {
    const std::uint64_t evaluations = run.designs_scored + run.moves_scored;
    text +=
        fmt::format("{} on {} ({}), {} approximation: {} in {:.2f} s, {} evaluations per second, {}\n",
                    run.algorithm, run.backend, printable(run.hardware), to_string(run.approximation),
                    count_of(evaluations, "evaluation"), run.seconds,
                    readable(std::round(static_cast<double>(evaluations) / std::max(run.seconds, 1e-9)), 1),
                    count_of(run.designs_found, "non-dominated design"));
  }
  text += fmt::format("Found {} in {:.1f} s", count_of(run.designs_found, "design"), run.seconds);
  if (front.solutions.size() < run.designs_found)
    text += fmt::format("; {} kept ({} 0 keeps all)",
                        front.solutions.size() == 1
                            ? "the recommended one is"
                            : fmt::format("{} well spread ones are", front.solutions.size()),
                        flags::kMaxDesigns);
  if (run.exact) text += ": the exact front";
  if (run.stopped_by == StopReason::interrupted) text += "\nInterrupted: this is the front so far";
  if (run.stopped_by == StopReason::backend_failure)
    text += "\nThe back end failed: this is the front so far";
  if (run.algorithm == "exact" && !run.exact)
    text += "\nThis front was cut short or thinned, so it is not the exact one";
  return text + "\n";
}

std::string front_summary(const Briefing& briefing, const std::string& head) {
  std::string recommended;
  std::string others;
  for (const Pick& pick : briefing.picks()) {
    const Solution& solution = briefing.solutions[pick.design];
    const bool is_recommended = pick.design == briefing.recommended();
    (is_recommended ? recommended : others) += fmt::format(
        "\n{} (design {}): {}\n{}{}{}{}{}", pick.title, pick.design, figures_line(briefing, solution),
        key_figure_lines(briefing, solution, briefing.explain(solution)),
        reason_lines(solution, kMostListedReasons), hub_table(briefing, solution.design),
        is_recommended ? "  " + printable(briefing.reason_to_recommend()) + "\n" : "",
        caveats(briefing, pick));
  }
  return head + constant_lines(briefing) + recommended + certainty_text(briefing) + others +
         hub_count_text(briefing) + baseline_text(briefing);
}

std::string evaluation_summary(const Briefing& briefing, std::optional<std::size_t> only) {
  const std::vector<Solution>& solutions = briefing.solutions;
  std::string text = fmt::format(
      "{}\n{}, {} feasible\n{}", instance_line(briefing.instance), count_of(solutions.size(), "design"),
      std::ranges::count(solutions, true, &Solution::feasible), constant_lines(briefing));
  const bool in_full = only || solutions.size() <= kMostExplained;
  for (std::size_t d = only.value_or(0); d < (only ? *only + 1 : solutions.size()); ++d) {
    const Solution& solution = solutions[d];
    text += fmt::format("{}design {}: {}{}\n{}", in_full || d == 0 ? "\n" : "", d,
                        figures_line(briefing, solution), solution.feasible ? "" : ", infeasible",
                        reason_lines(solution, in_full ? SIZE_MAX : kMostListedReasons));
    if (!in_full || !solution.has_values()) continue;
    const Explanation explanation = briefing.explain(solution);
    text += cost_table(briefing, explanation) + hub_table(briefing, solution.design) +
            slowest_trip_line(briefing, explanation.slowest) +
            key_figure_lines(briefing, solution, explanation);
  }
  return in_full ? text : text + "\n--design N explains one design in full; -o writes the details of all.\n";
}

}  // namespace hubfront
