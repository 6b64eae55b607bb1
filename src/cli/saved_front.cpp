#include "cli/saved_front.hpp"

#include "api/calls.hpp"
#include "cli/console.hpp"
#include "hubfront/error.hpp"
#include "io/front_json.hpp"
#include "io/output.hpp"
#include "model/keys.hpp"
#include "model/validate.hpp"
#include "report/summary.hpp"
#include "search/selection.hpp"

namespace hubfront::cli {
namespace {

/// The file's own choice if its values still hold; else the bargaining point of the feasible designs, if any
/// are.
std::size_t recommended_of(const FrontFile& front, const std::vector<Solution>& solutions) {
  if (const Json* stated = member(front.header, "recommended");
      stated != nullptr && stated->is_number_unsigned() && *stated < solutions.size()) {
    const auto index = stated->get<std::size_t>();
    const Point before = point_of(front.objectives[index].value_or(Objectives()));
    if (solutions[index].feasible &&
        squared_distance(before, point_of(solutions[index].objectives)) <= 1e-24 * dot(before, before))
      return index;
  }
  const bool any_feasible = std::any_of(solutions.begin(), solutions.end(),
                                        [](const Solution& solution) { return solution.feasible; });
  std::vector<Point> points;
  std::vector<std::size_t> indices;
  for (std::size_t d = 0; d < solutions.size(); ++d) {
    if (any_feasible && !solutions[d].feasible) continue;
    points.push_back(point_of(solutions[d].objectives));
    indices.push_back(d);
  }
  return indices[bargaining_point(points)];
}

}  // namespace

Arguments SavedFrontCommand::front_arguments() {
  return Arguments{instance_argument(instance_file_),
                   {"FRONT", "FILE", "The designs. The hubs and parameters that it records are used",
                    into(front_file_), Argument::required},
                   {"--approximation", "NAME", "expected, uam or lam (default: the front's)",
                    [this](const std::string& word) { asked_approximation_ = parse_approximation(word); }}} +
         loader_.arguments();
}

void SavedFrontCommand::load(const std::vector<std::filesystem::path>& outputs, const Gpu& gpu) {
  check_outputs(outputs, {instance_file_, front_file_});
  const FrontFile front = load_front(front_file_, loader_.text);
  if (front.designs.empty()) throw InputError(front.source + ": designs: there are none to show");
  if (!loader_.overrides.hubs) loader_.overrides.set_hubs(recorded_hubs(front));
  loader_.overrides.benchmark_defaults = recorded_benchmark_options(front);
  instance_ = loader_.load(instance_file_);
  check_front(front, instance_, loader_.text);
  if (const Parameters recorded = recorded_parameters(front).value_or(instance_.parameters);
      recorded != instance_.parameters) {
    say("note: using the parameters that " + front.source + " was made with");
    instance_.parameters = recorded;
    loader_.overrides.apply(instance_);
    require_valid(instance_);
  }
  approximation_ =
      asked_approximation_.value_or(recorded_approximation(front).value_or(Approximation::expected));
  problem_ = std::make_unique<Problem>(instance_, approximation_);
  solutions_ = evaluate(instance_, *problem_, front.designs, {approximation_, Backend::cpu}, gpu);
  recommended_ = recommended_of(front, solutions_);
  if (const auto warning = blocking_warning(instance_, *problem_, solutions_)) say(*warning);
}

}  // namespace hubfront::cli
