// Scores flat populations.
#include <unistd.h>

#include <cmath>
#include <mutex>
#include <span>

#include "analysis/constant_objectives.hpp"
#include "analysis/mean_time.hpp"
#include "analysis/missing_arcs.hpp"
#include "analysis/on_time.hpp"
#include "api/backends.hpp"
#include "api/request.hpp"
#include "hubfront/error.hpp"
#include "model/validate.hpp"
#include "python/bridge.hpp"
#include "search/algorithm.hpp"
#include "search/gviwo/improve.hpp"

namespace hubfront::python {
namespace {

using Population = nb::ndarray<const Gene, nb::ndim<2>, nb::c_contig, nb::device::cpu>;
using Improved = nb::ndarray<Gene, nb::ndim<2>, nb::c_contig, nb::device::cpu>;
using Scores = nb::ndarray<double, nb::shape<-1, 4>, nb::c_contig, nb::device::cpu>;
using Times = nb::ndarray<double, nb::ndim<1>, nb::c_contig, nb::device::cpu>;

class PopulationScorer {
 public:
  /// `auto` goes by a population of a thousand, scored a thousand times. Improving designs takes further
  /// tables.
  PopulationScorer(const Instance& instance, const EvaluateOptions& options, bool can_improve)
      : outline_{"", "", instance.hubs, {}, instance.nodes, {}, {}, {}, {}, instance.max_hubs},
        tables_(can_improve ? std::make_unique<SearchProblem>(instance, options.approximation)
                            : std::make_unique<Problem>(instance, options.approximation)),
        allowed_(allowed_hubs_of(instance, problem_, {})),
        evaluator_(open_evaluator(problem_, options, design_workload(problem_, 1e6, 1e3), built_in_gpu())) {
    outline_.hub_sizes = instance.hub_sizes;
  }
  PopulationScorer(const PopulationScorer&) = delete;
  PopulationScorer& operator=(const PopulationScorer&) = delete;
  /// A forked child has neither the evaluator's threads nor its GPU context, so it must not wait for them.
  ~PopulationScorer() {
    if (!is_of_this_process()) std::ignore = evaluator_.release();
  }

  [[nodiscard]] bool is_of_this_process() const { return process_ == ::getpid(); }

  /// `first_row` numbers the rows in messages.
  void score(const Population& population, const Scores& scores, std::size_t first_row) {
    DesignBatch batch{checked(population, scores.shape(0), first_row)};
    use_evaluator([&] { evaluator_->run(&batch); });
    const std::size_t n = problem_.nodes();
    for (std::size_t row = 0; row < batch.scores.size(); ++row) {
      const Score& score = batch.scores[row];
      const bool is_valued = score.violation == 0 || has_values({&batch.genes[row * n], n});
      int column = 0;
      for (const double value : {score.cost, score.social, score.time})
        scores(row, column++) = is_valued ? value : NAN;
      scores(row, column) = score.violation;
    }
  }

  /// `weights` has those of cost and time for each row.
  void improve(const Population& population, const Improved& improved, std::size_t first_row,
               const std::vector<std::pair<double, double>>& weights, double moves, std::uint64_t seed) {
    if (is_large(problem_.view()))
      throw InputError(
          "improve: a large network is searched by regions, not by walks; give the designs to solve as "
          "`initial`");
    Genes genes = checked(population, weights.size(), first_row);
    std::vector<Point> per_unit;
    per_unit.reserve(weights.size());
    for (const auto& [cost, time] : weights) per_unit.push_back({cost, 0, time});
    const Goals goals = varying_goals(problem_, allowed_, {{true, false, true}});
    use_evaluator([&] {
      Search search(dynamic_cast<const SearchProblem&>(problem_), *evaluator_, allowed_, goals, seed, {});
      Random random(seed, static_cast<std::uint32_t>(first_row));
      genes = gviwo::improve(search, std::move(genes), per_unit, moves, random);
    });
    std::copy_n(genes.begin(), std::min(genes.size(), improved.size()), improved.data());
  }

  void mean_times(const Population& population, const Times& times, std::size_t first_row) const {
    const Genes genes = checked(population, times.shape(0), first_row);
    const std::size_t n = problem_.nodes();
    MeanTime mean_time(problem_);
    for (std::size_t row = 0; row < times.shape(0); ++row)
      times(row) = has_values({&genes[row * n], n}) ? mean_time.of(decode({&genes[row * n], n})) : NAN;
  }

  void on_time_shares(const Population& population, const Times& shares, std::size_t first_row) const {
    if (!problem_.has_deadline()) throw InputError("the share on time needs the parameter deadline");
    const Genes genes = checked(population, shares.shape(0), first_row);
    const std::size_t n = problem_.nodes();
    for (std::size_t row = 0; row < shares.shape(0); ++row)
      shares(row) = has_values({&genes[row * n], n})
                        ? on_time_share(problem_, decode({&genes[row * n], n})).value_or(1)
                        : NAN;
  }

  std::string backend() {
    const std::scoped_lock lock(mutex_);
    return evaluator_->name();
  }

 private:
  template <class Work>
  void use_evaluator(const Work& work) {
    const std::scoped_lock lock(mutex_);
    if (!failure_.empty()) throw BackendError("this Evaluator has failed before: " + failure_);
    try {
      work();
    } catch (const std::exception& error) {
      failure_ = error.what();  // The batch may still be under way, so the evaluator must take no other.
      throw;
    }
  }

  /// A design that uses a missing arc has none.
  [[nodiscard]] bool has_values(std::span<const Gene> row) const {
    return !problem_.view().missing_arcs.exists() ||
           missing_arcs_used(outline_, problem_, decode(row)).empty();
  }

  /// The copy is what is checked, since another thread may change the array.
  [[nodiscard]] Genes checked(const Population& population, std::size_t rows, std::size_t first_row) const {
    const std::size_t n = problem_.nodes();
    if (population.shape(1) != n || population.shape(0) != rows)
      throw InputError("population: the arrays have the wrong shape");
    Genes genes(population.data(), population.data() + population.size());
    for (std::size_t row = 0; row < rows; ++row) {
      if (const auto fault = row_fault(outline_, {&genes[row * n], n}))
        throw InputError("population[" + std::to_string(first_row + row) + "]: " + *fault);
      problem_.fit_sizes({&genes[row * n], n});
    }
    return genes;
  }

  Instance outline_;  ///< The nodes, the range of hubs and their sizes, which say what a row may hold.
  std::unique_ptr<Problem> tables_;
  const Problem& problem_ = *tables_;
  AllowedHubs allowed_;
  std::unique_ptr<Evaluator> evaluator_;
  pid_t process_ = ::getpid();
  std::mutex mutex_;
  std::string failure_;
};

}  // namespace

void define_scorer(nb::module_& module) {
  nb::class_<PopulationScorer>(module, "Scorer")
      .def(
          "__init__",
          [](PopulationScorer* self, const Instance& instance, const std::string& settings, bool can_improve,
             const MessageHandler& tell) {
            new (self) PopulationScorer(instance, evaluate_options(parse_json(settings, "options"), tell),
                                        can_improve);
          },
          WithoutGil())
      .def("is_of_this_process", &PopulationScorer::is_of_this_process)
      .def("score", &PopulationScorer::score, WithoutGil())
      .def("improve", &PopulationScorer::improve, WithoutGil())
      .def("mean_times", &PopulationScorer::mean_times, WithoutGil())
      .def("on_time_shares", &PopulationScorer::on_time_shares, WithoutGil())
      .def("backend", &PopulationScorer::backend, WithoutGil());
}

}  // namespace hubfront::python
