#include <fmt/format.h>

#include <array>
#include <set>

#include "api/algorithms.hpp"
#include "cli/commands.hpp"
#include "cli/study_command.hpp"
#include "hubfront/error.hpp"
#include "model/words.hpp"
#include "study/comparison.hpp"

namespace hubfront::cli {
namespace {

class Compare final : public StudyCommand {
 public:
  [[nodiscard]] Help help() const override {
    return {"compare", "Compare algorithms over instances and seeds, with tables, tests and figures",
            R"(  hubfront compare a.json b.json --time-limit 2 -o study
      GVIWO, NSGA-II and MOPSO at equal time
  hubfront compare --sizes 8x3,10x4 --algorithms gviwo,nsga2,mopso,exact --preset paper -o small
      the paper's settings on generated instances, over the exact front
  mpirun -n 4 hubfront compare --sizes 30x7,70x10 --replicates 4 --algorithms gviwo,gviwo:paper --evaluations 1e6 -o study
      two presets at equal evaluations, on four ranks; --option gviwo.tries=8 sets one algorithm's option)"};
  }

  Arguments arguments() override {
    return Arguments{{"INSTANCES", "FILE", "Instances to compare on", append_to(files_), Argument::repeated},
                     {"--sizes", "LIST", "Also generate instances of these sizes, such as 30x7,70x10",
                      list_into(sizes_)},
                     {"--replicates", "N",
                      "Instances of each size, from the two columns of Table 3 in turn (default 1)",
                      into(replicates_)},
                     {"--algorithms", "LIST",
                      "NAME or NAME:PRESET (default gviwo,nsga2,mopso); exact adds the exact front",
                      list_into(algorithms_)}} +
           study_arguments();
  }

  int run(const Gpu& gpu) override {
    prepare();
    Comparison plan{errors(), {}, seeds_, {}, budget_words()};
    std::set<std::string> used;
    for (const std::string& label : algorithms_) {
      if (std::count(algorithms_.begin(), algorithms_.end(), label) > 1)
        throw InputError(fmt::format("--algorithms: {} is named twice", in_quotes(label)));
      const SolveOptions options = options_for(label, used);
      if (find_algorithm(options.algorithm).exact) {
        plan.exact = options;
        plan.exact->time_limit.reset();
        plan.exact->evaluations.reset();
      } else {
        plan.contenders.push_back({label, options});
      }
    }
    for (const auto& option : options_.options) {
      if (!used.contains(option.first))
        throw InputError(fmt::format("--option: none of these algorithms uses {} (see `hubfront options`)",
                                     in_quotes(option.first)));
    }
    if (plan.contenders.empty()) throw InputError("--algorithms: name one besides exact");
    return run_study(plan.jobs(), gpu, [&](const Study& study) { return plan.report(study); });
  }

 private:
  [[nodiscard]] std::vector<NamedInstance> errors() const {
    std::vector<NamedInstance> all;
    for (const std::filesystem::path& file : files_) {
      const auto instance = std::make_shared<const Instance>(loader_.load(file));
      all.push_back({instance->name.empty() ? file.filename().string() : instance->name, instance});
    }
    for (const std::string& size : sizes_) {
      Recipe recipe = parse_size(size);
      for (int replicate = 0; replicate < std::min(replicates_, 1000); ++replicate) {
        recipe.column = 1 + replicate % 2;
        recipe.seed = 1 + replicate;
        const auto instance = std::make_shared<Instance>(generate(recipe));
        loader_.overrides.apply(*instance);
        all.push_back({fmt::format("{}#{}{}", recipe.nodes, instance->hubs,
                                   replicates_ > 1 ? fmt::format(".{}", replicate + 1) : ""),
                       instance});
      }
    }
    if (all.empty()) throw InputError("name some instances, or give --sizes");
    return all;
  }

  /// Adds the names of the options that apply to this algorithm to `used`.
  SolveOptions options_for(const std::string& label, std::set<std::string>& used) const {
    SolveOptions options = options_;
    const std::size_t colon = label.find(':');
    options.algorithm = label.substr(0, colon);
    if (colon != std::string::npos) options.preset = label.substr(colon + 1);
    options.options.clear();
    const Algorithm& algorithm = find_algorithm(options.algorithm);
    const auto keys_of = [&](const std::string& name) {
      return std::array{name, options.algorithm + "." + name};
    };
    for (const OptionInfo& option : algorithm.options) {
      // At an equal budget, a preset's own cap on generations must not end a run early.
      if ((options.time_limit || options.evaluations) &&
          (option.name == "generations" || option.name == "iterations"))
        options.options[option.name] = 0;
      for (const std::string& key : keys_of(option.name)) {
        if (options_.options.contains(key)) options.options[option.name] = options_.options.at(key);
      }
    }
    for (const std::string& name : changes_without_effect(algorithm, options.preset, options.options))
      options.options.erase(name);
    for (const auto& option : options.options) {
      for (const std::string& key : keys_of(option.first)) used.insert(key);
    }
    return options;
  }

  [[nodiscard]] std::string budget_words() const {
    const std::string evaluations = readable(static_cast<double>(options_.evaluations.value_or(0)), 1);
    if (options_.time_limit && options_.evaluations)
      return fmt::format("at {} s or {} evaluations", *options_.time_limit, evaluations);
    if (options_.time_limit) return fmt::format("at equal time ({} s)", *options_.time_limit);
    return options_.evaluations ? fmt::format("at equal evaluations ({})", evaluations)
                                : "each at its preset's own budget";
  }

  std::vector<std::filesystem::path> files_;
  std::vector<std::string> sizes_;
  int replicates_ = 1;
  std::vector<std::string> algorithms_{"gviwo", "nsga2", "mopso"};
};

}  // namespace

std::unique_ptr<Command> compare_command() { return std::make_unique<Compare>(); }

}  // namespace hubfront::cli
