#include <fmt/format.h>

#include "cli/commands.hpp"
#include "cli/study_command.hpp"
#include "hubfront/error.hpp"
#include "study/comparison_report.hpp"

namespace hubfront::cli {
namespace {

class Compare final : public StudyCommand {
 public:
  [[nodiscard]] Help help() const override {
    return {"compare", "Compare algorithms over instances and seeds, with tables, tests and figures",
            R"(  hubfront compare a.json b.json --time-limit 2 -o study
      GVIWO, NSGA-II and MOPSO at equal time
  hubfront compare --sizes 8x3,10x4 --algorithms gviwo,nsga2,mopso,exact --preset paper --own-budgets -o small
      the paper's settings on generated instances, over the exact front
  hubfront compare a.json --algorithms gviwo,no-game=gviwo --option no-game.games=0 --seeds 20 -o ablation
      a named variant beside the default, with tests over the seeds
  mpirun -n 4 hubfront compare --sizes 30x7,70x10 --replicates 4 --algorithms gviwo,gviwo:paper -o study
      two presets, on four ranks)"};
  }

  Arguments arguments() override {
    return Arguments{{"INSTANCES", "FILE", "Instances to compare on", append_to(files_), Argument::repeated},
                     {"--sizes", "LIST", "Also generate instances of these sizes, such as 30x7,70x10",
                      list_into(sizes_)},
                     {"--replicates", "N",
                      "Instances of each size, from the two columns of Table 3 in turn (default 1)",
                      into(replicates_)},
                     {"--algorithms", "LIST",
                      "NAME or NAME:PRESET, perhaps after LABEL= (default gviwo,nsga2,mopso); exact adds the "
                      "exact front",
                      list_into(algorithms_)},
                     {"--own-budgets", "", "Let each preset keep its own budget; by default each run has 2 s",
                      into(own_budgets_), Argument::flag}} +
           study_arguments();
  }

  int run(const Gpu& gpu) override {
    prepare();
    const Comparison plan(problems(), entrants(), options_, seeds_, own_budgets_);
    return run_study(plan.jobs(), gpu, [&](const Study& study) { return comparison_report(plan, study); });
  }

 private:
  [[nodiscard]] std::vector<NamedInstance> problems() const {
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

  [[nodiscard]] std::vector<Entrant> entrants() const {
    std::vector<Entrant> all;
    for (const std::string& text : algorithms_) {
      const std::size_t equals = text.find('=');
      all.push_back({text.substr(0, equals), equals == std::string::npos ? text : text.substr(equals + 1)});
    }
    return all;
  }

  std::vector<std::filesystem::path> files_;
  std::vector<std::string> sizes_;
  int replicates_ = 1;
  bool own_budgets_ = false;
  std::vector<std::string> algorithms_{"gviwo", "nsga2", "mopso"};
};

}  // namespace

std::unique_ptr<Command> compare_command() { return std::make_unique<Compare>(); }

}  // namespace hubfront::cli
