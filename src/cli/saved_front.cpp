#include "cli/saved_front.hpp"

#include "io/output.hpp"
#include "model/keys.hpp"

namespace hubfront::cli {

Arguments SavedFrontCommand::front_arguments() {
  return Arguments{instance_argument(instance_file_),
                   {"FRONT", "FILE",
                    "A front, whose recorded hubs and parameters are used, or a table of names and hubs",
                    into(front_file_), Argument::required},
                   baseline_.argument(),
                   horizon_argument(horizon_),
                   deadline_argument(loader_.overrides),
                   {"--approximation", "NAME", "expected, uam or lam (default: the front's)",
                    [this](const std::string& word) { approximation_ = parse_approximation(word); }}} +
         loader_.arguments();
}

Briefing SavedFrontCommand::load(const std::vector<std::filesystem::path>& outputs, const Gpu& gpu,
                                 std::vector<std::filesystem::path> tables) {
  check_outputs(outputs, given({instance_file_, front_file(), baseline_.file()}));
  for (const std::filesystem::path& file : given({front_file(), baseline_.file()})) tables.push_back(file);
  loader_.expect(tables);
  const DesignFile file = load_design_file(TableSource(front_file_.string()), loader_.text);
  if (const auto* front = std::get_if<FrontFile>(&file)) {
    const HubRange recorded = hubs_to_show(*front);
    if (!loader_.overrides.hubs) loader_.overrides.set_hubs(recorded);
    loader_.overrides.benchmark_defaults = recorded_benchmark_options(*front);
    front_.emplace(loader_.load(instance_file_), *front, loader_.overrides, approximation_, loader_.text,
                   gpu);
  } else {
    Instance instance = loader_.load(instance_file_);
    const Design design = single_design(file, instance, loader_.text);
    front_.emplace(std::move(instance), design, approximation_.value_or(Approximation::expected), gpu);
  }
  front_->compare_with(
      baseline_.load(front_->instance, *front_->problem, front_->questions.approximation, loader_.text, gpu),
      horizon_);
  return front_->briefing();
}

}  // namespace hubfront::cli
