// hubfront._core: a thin layer under the Python package. Small structures cross as JSON text, in the formats
// of the files, and matrices and populations as arrays.
#include <nanobind/nanobind.h>
#include <nanobind/ndarray.h>
#include <nanobind/stl/filesystem.h>
#include <nanobind/stl/function.h>
#include <nanobind/stl/map.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/vector.h>

#include <mutex>

#include "analysis/mean_time.hpp"
#include "api/backends.hpp"
#include "hubfront/error.hpp"
#include "hubfront/files.hpp"
#include "hubfront/version.hpp"
#include "io/front_json.hpp"
#include "io/instance_json.hpp"
#include "io/load.hpp"
#include "io/output.hpp"
#include "model/fuzzy.hpp"
#include "model/keys.hpp"
#include "model/validate.hpp"
#include "search/algorithm.hpp"

namespace hubfront::python {
namespace {

namespace nb = nanobind;

using Tell = std::function<void(const std::string&)>;
/// A row for each cell, with one number or with low, mode and high.
using Cells = nb::ndarray<const double, nb::ndim<2>, nb::c_contig, nb::device::cpu>;
using Population = nb::ndarray<const Gene, nb::ndim<2>, nb::c_contig, nb::device::cpu>;
using Scores = nb::ndarray<double, nb::shape<-1, 4>, nb::c_contig, nb::device::cpu>;
using Times = nb::ndarray<double, nb::ndim<1>, nb::c_contig, nb::device::cpu>;

struct Interrupt {
  std::atomic<bool> set{false};
};

template <class T>
std::optional<T> optional_at(const Json& given, const char* key) {
  return given.at(key).is_null() ? std::nullopt : std::optional(given.at(key).get<T>());
}

Instance from_arrays(const std::string& name, const std::string& nodes,
                     const std::map<std::string, Cells>& matrices, int hubs, std::optional<int> max_hubs,
                     const std::vector<std::string>& settings) {
  Instance instance;
  instance.name = name;
  Problems problems;
  for (const Json& node : parse_json(nodes, "nodes"))
    instance.nodes.push_back(
        read_node(node, "nodes[" + std::to_string(instance.nodes.size()) + "]", problems));
  for (const auto& key : kMatrixKeys) {
    const auto found = matrices.find(key.name);
    for (std::size_t cell = 0; found != matrices.end() && cell < found->second.shape(0); ++cell) {
      const Cells& cells = found->second;
      append_cell(instance.*key.field, cells.shape(1) == 3
                                           ? Fuzzy(cells(cell, 0), cells(cell, 1), cells(cell, 2))
                                           : Fuzzy(cells(cell, 0)));
    }
  }
  Overrides{hubs, settings, max_hubs}.apply(instance);
  check_instance(instance, problems);
  problems.throw_if_any("");
  return instance;
}

Instance from_file(const std::filesystem::path& file, const std::string& changes, const Tell& tell) {
  const Json given = parse_json(changes, "options");
  Overrides overrides{optional_at<int>(given, "hubs"), given.at("settings"),
                      optional_at<int>(given, "max_hubs")};
  if (const auto problem = optional_at<std::string>(given, "problem"))
    overrides.benchmark.problem = parse_hub_problem(*problem);
  overrides.benchmark.distance_scale = optional_at<double>(given, "distance_scale");
  return load_instance(file, overrides, {"", tell});
}

EvaluateOptions evaluate_options(const Json& given, const Tell& tell) {
  return {parse_approximation(given.at("approximation").get<std::string>()),
          parse_backend(given.at("backend")), given.at("device"), given.at("threads"), tell};
}

std::string solve_to_json(const Instance& instance, const std::string& settings, const std::string& initial,
                          const Interrupt& interrupt, const Tell& tell) {
  const Json given = parse_json(settings, "options");
  SolveOptions options;
  static_cast<EvaluateOptions&>(options) = evaluate_options(given, tell);
  given.at("algorithm").get_to(options.algorithm);
  given.at("preset").get_to(options.preset);
  given.at("options").get_to(options.options);
  given.at("objectives").get_to(options.objectives);
  given.at("seed").get_to(options.seed);
  given.at("open").get_to(options.open);
  given.at("closed").get_to(options.closed);
  options.time_limit = optional_at<double>(given, "time_limit");
  options.evaluations = optional_at<std::uint64_t>(given, "evaluations");
  options.max_designs = optional_at<std::size_t>(given, "max_designs");
  options.initial = parse_front(initial, "initial").designs;
  options.interrupt = &interrupt.set;
  return front_json(instance, solve(instance, options));
}

class PopulationScorer {
 public:
  /// `auto` goes by a population of a thousand, scored a thousand times.
  PopulationScorer(const Instance& instance, const EvaluateOptions& options)
      : outline_{"", "", instance.hubs, {}, instance.nodes, {}, {}, {}, {}, instance.max_hubs},
        problem_(instance, options.approximation),
        evaluator_(open_evaluator(problem_, options, design_workload(problem_, 1e6, 1e3), built_in_gpu())) {}

  /// `first_row` numbers the rows in messages.
  void score(const Population& population, const Scores& scores, std::size_t first_row) {
    DesignBatch batch{checked(population, scores.shape(0), first_row)};
    const std::scoped_lock lock(mutex_);
    if (!failure_.empty()) throw BackendError("this Evaluator has failed before: " + failure_);
    try {
      evaluator_->run(&batch);
    } catch (const std::exception& error) {
      failure_ = error.what();  // The batch may still be under way, so the evaluator must take no other.
      throw;
    }
    std::copy(batch.scores.begin(), batch.scores.end(), reinterpret_cast<Score*>(scores.data()));
  }

  void mean_times(const Population& population, const Times& times, std::size_t first_row) const {
    const Genes genes = checked(population, times.shape(0), first_row);
    const std::size_t n = problem_.nodes();
    MeanTime mean_time(problem_);
    for (std::size_t row = 0; row < times.shape(0); ++row)
      times(row) = mean_time.of(decode({&genes[row * n], n}));
  }

  std::string backend() {
    const std::scoped_lock lock(mutex_);
    return evaluator_->name();
  }

 private:
  /// The copy is what is checked, since another thread may change the array.
  [[nodiscard]] Genes checked(const Population& population, std::size_t rows, std::size_t first_row) const {
    const std::size_t n = problem_.nodes();
    if (population.shape(1) != n || population.shape(0) != rows)
      throw InputError("population: the arrays have the wrong shape");
    Genes genes(population.data(), population.data() + population.size());
    for (std::size_t row = 0; row < rows; ++row) {
      if (const auto fault = row_fault(outline_, {&genes[row * n], n}))
        throw InputError("population[" + std::to_string(first_row + row) + "]: " + *fault);
    }
    return genes;
  }

  Instance outline_;  ///< The nodes and the range of hubs, which say what a row may hold.
  Problem problem_;
  std::unique_ptr<Evaluator> evaluator_;
  std::mutex mutex_;
  std::string failure_;
};

void define_errors(nb::module_& module) {
  const nb::exception<InputError> input(module, "InputError", PyExc_ValueError);
  const nb::exception<InfeasibleError> infeasible(module, "InfeasibleError", PyExc_RuntimeError);
  const nb::exception<BackendError> backend(module, "BackendError", PyExc_RuntimeError);
  nb::register_exception_translator([](const std::exception_ptr& thrown, void* /*payload*/) {
    try {
      std::rethrow_exception(thrown);
    } catch (const std::system_error& error) {
      PyErr_SetObject(PyExc_OSError, nb::make_tuple(error.code().value(), error.what()).ptr());
    } catch (const Json::type_error& error) {
      PyErr_SetString(PyExc_TypeError, error.what());
    }
  });
}

void define(nb::module_& module) {
  const auto no_gil = nb::call_guard<nb::gil_scoped_release>();
  define_errors(module);
  module.attr("VERSION") = kVersion;
  nb::class_<Interrupt>(module, "Interrupt").def(nb::init<>()).def("set", [](Interrupt& interrupt) {
    interrupt.set = true;
  });
  nb::class_<Instance>(module, "Instance")
      .def_ro("name", &Instance::name)
      .def_ro("hubs", &Instance::hubs)
      .def_prop_ro("max_hubs", &most_hubs)
      .def("names", [](const Instance& instance) {
        std::vector<std::string> names;
        for (const Node& node : instance.nodes) names.push_back(node.name);
        return names;
      });
  nb::class_<PopulationScorer>(module, "Scorer")
      .def(
          "__init__",
          [](PopulationScorer* self, const Instance& instance, const std::string& settings,
             const Tell& tell) {
            new (self) PopulationScorer(instance, evaluate_options(parse_json(settings, "options"), tell));
          },
          no_gil)
      .def("score", &PopulationScorer::score, no_gil)
      .def("mean_times", &PopulationScorer::mean_times, no_gil)
      .def("backend", &PopulationScorer::backend, no_gil);
  module.def("load", &from_file, no_gil);
  module.def("from_arrays", &from_arrays, nb::arg(), nb::arg(), nb::arg(), nb::arg(), nb::arg().none(),
             nb::arg(), no_gil);
  module.def("solve", &solve_to_json, no_gil);
  module.def("save_instance", &save_instance, no_gil);
  module.def(
      "write_file",
      [](const std::filesystem::path& file, const std::string& text) { write_file(file, text); }, no_gil);
}

}  // namespace
}  // namespace hubfront::python

NB_MODULE(_core, module) { hubfront::python::define(module); }  // NOLINT(performance-unnecessary-value-param)
