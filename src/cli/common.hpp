// Arguments that several commands share.
#pragma once

#include "cli/command.hpp"
#include "hubfront/solve.hpp"
#include "io/load.hpp"
#include "study/generator.hpp"

namespace hubfront::cli {

/// How instances are read and changed.
struct Loader {
  Loader();

  Overrides overrides;
  TextOptions text;

  /// --hubs, --set, --units, --encoding, and the flags for benchmark files.
  Arguments arguments();
  Argument encoding_argument();
  Argument flow_scale_argument();
  /// Call it first with the other inputs, which may be tables. It decides which files --encoding is for.
  void expect(const std::vector<std::filesystem::path>& files);
  [[nodiscard]] Instance load(const std::filesystem::path& file) const {
    return load_instance(file, overrides, text);
  }
};

Argument instance_argument(std::filesystem::path& file);
Argument decimal_argument(char& decimal);
Argument approximation_argument(Approximation& approximation);
/// --backend, --device and --threads.
Arguments hardware_arguments(EvaluateOptions& options);
/// Those and --approximation.
Arguments backend_arguments(EvaluateOptions& options);
/// --preset, --option, --objectives, --time-limit and --evaluations.
Arguments search_arguments(SolveOptions& options);

/// The nodes that some words name: each is a name, an index, or several of those between commas.
std::vector<int> find_nodes(const Instance& instance, const std::vector<std::string>& words,
                            const std::string& flag);

/// Throws InputError unless a design with this many hubs can be written with --sol.
void require_one_hub(std::size_t hubs);

/// Reads "70x10" or "70#10": nodes and hubs.
Recipe parse_size(const std::string& text);

/// The paths that are set.
std::vector<std::filesystem::path> given(std::initializer_list<std::filesystem::path> paths);

/// To standard output, unless one of the outputs goes there: then to standard error.
void print_summary(const std::string& text, const std::vector<std::filesystem::path>& outputs);

}  // namespace hubfront::cli
