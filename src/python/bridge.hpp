// hubfront._core is a thin layer under the Python package. Small structures cross as JSON text, in the
// formats of the files, and matrices and populations as arrays.
#pragma once

#include <nanobind/nanobind.h>
#include <nanobind/ndarray.h>
#include <nanobind/stl/filesystem.h>
#include <nanobind/stl/function.h>
#include <nanobind/stl/map.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/variant.h>
#include <nanobind/stl/vector.h>
#include <unistd.h>

#include "import/design_file.hpp"
#include "import/import.hpp"
#include "io/json.hpp"
#include "report/listing.hpp"
#include "report/scored_front.hpp"

namespace hubfront::python {

namespace nb = nanobind;

using GivenTable = std::variant<const Sheet*, std::filesystem::path>;

/// Lets other Python threads run meanwhile. When Python exits, it ends a daemon thread that asks for the GIL
/// by unwinding its stack, which would abort the process in a destructor. So such a thread sleeps until the
/// end.
class ReleasedGil {
 public:
  ReleasedGil() = default;
  ReleasedGil(const ReleasedGil&) = delete;
  ReleasedGil& operator=(const ReleasedGil&) = delete;
  ~ReleasedGil() {
    try {
      PyEval_RestoreThread(state_);
    } catch (...) {
      for (;;) ::pause();
    }
  }

 private:
  PyThreadState* state_ = PyEval_SaveThread();
};
using WithoutGil = nb::call_guard<ReleasedGil>;

template <class T>
std::optional<T> optional_at(const Json& given, const char* key) {
  const Json* value = member(given, key);
  return value == nullptr || value->is_null() ? std::nullopt : std::optional(value->get<T>());
}

EvaluateOptions evaluate_options(const Json& given, const MessageHandler& tell);
/// A setting of the search that is not given keeps its default.
SolveOptions solve_options(const Json& given, const MessageHandler& tell);

/// Designs as the user gave them.
struct GivenDesigns {
  std::string name;  ///< As a report shows it.
  DesignFile file;
};

/// Nothing if no designs are given.
std::optional<Baseline> baseline_of(const GivenDesigns* given, const Instance& instance,
                                    const Problem& problem, Approximation approximation,
                                    const MessageHandler& tell);
/// A front that is scored afresh. It cannot be moved, since the briefing points into the front.
struct BriefedFront {
  explicit BriefedFront(ScoredFront scored) : front(std::move(scored)) {}
  BriefedFront(const BriefedFront&) = delete;
  BriefedFront& operator=(const BriefedFront&) = delete;

  ScoredFront front;
  Briefing briefing = front.briefing();
};

/// A list of columns, each with its key, its kind and its values. An empty cell is null.
Json listing_json(const Listing& listing);

/// Gives a request the user's choices on how its tables are read.
void take_choices(const Json& choices, ImportRequest& request);
TableContent content_of(const GivenTable& table);

struct Interrupt {
  std::atomic<bool> set{false};
};

void define_tables(nb::module_& module);
void define_instances(nb::module_& module);
void define_scorer(nb::module_& module);
void define_search(nb::module_& module);
void define_fronts(nb::module_& module);
void define_studies(nb::module_& module);

}  // namespace hubfront::python
