#include "io/load.hpp"

#include <fmt/format.h>

#include "hubfront/error.hpp"
#include "hubfront/files.hpp"
#include "io/benchmark_files.hpp"
#include "io/instance_json.hpp"
#include "io/output.hpp"
#include "model/flags.hpp"
#include "model/units.hpp"
#include "model/validate.hpp"
#include "model/words.hpp"

namespace hubfront {
namespace {

/// Refuses the options that a file of this kind has no use for. `kind` is empty for JSON.
void refuse_idle_options(const BenchmarkOptions& options, std::optional<BenchmarkKind> kind,
                         const std::string& source) {
  const bool is_hub_file = kind == BenchmarkKind::ap || kind == BenchmarkKind::cab;
  if (!is_hub_file && options.hub_file_flag() != nullptr)
    throw InputError(fmt::format("{}: {} is only for AP and CAB files", source, options.hub_file_flag()));
  if ((is_hub_file || !kind) && options.rounding)
    throw InputError(
        fmt::format("{}: {} is only for VRPLIB and location-routing files", source, flags::kRound));
}

Instance parse_benchmark(std::string_view text, const std::string& source, const Overrides& overrides,
                         const TextOptions& options) {
  BenchmarkOptions chosen = overrides.benchmark;
  if (!chosen.problem) chosen.problem = overrides.benchmark_defaults.problem;
  if (!chosen.distance_scale) chosen.distance_scale = overrides.benchmark_defaults.distance_scale;
  if (!chosen.rounding) chosen.rounding = overrides.benchmark_defaults.rounding;
  chosen.distance_as_time = chosen.distance_as_time || overrides.benchmark_defaults.distance_as_time;
  chosen.first_reading = overrides.benchmark_defaults.first_reading;
  chosen.discount_given = overrides.sets("hub_discount") || overrides.benchmark_defaults.discount_given;
  BenchmarkFile file = parse_benchmark_file(text, source, chosen);
  refuse_idle_options(overrides.benchmark, file.kind, source);
  options.tell(Severity::note, fmt::format("{}: {}", source, file.instance.description));
  if (file.kind == BenchmarkKind::cab && !chosen.discount_given) {
    options.tell(
        Severity::note,
        fmt::format(
            "{}: a CAB file gives no discount between hubs, so it is 1; {} hub_discount=0.2 sets another",
            source, flags::kSet));
  }
  file.instance.description += '.';
  return std::move(file.instance);
}

/// Calls `assign` with the key and the value of each KEY=VALUE, and puts the flag before what it throws.
template <class Assign>
void assign_each(const std::string& flag, const std::vector<std::string>& assignments, const Assign& assign) {
  for (const std::string& assignment : assignments) {
    const auto [key, value] = split_assignment(flag, assignment);
    try {
      assign(key, value);
    } catch (const InputError& error) {
      throw InputError(fmt::format("{}: {}", flag, error.what()));
    }
  }
}

}  // namespace

std::pair<std::string, std::string> split_assignment(const std::string& flag, const std::string& text) {
  const std::size_t equals = text.find('=');
  if (equals == std::string::npos)
    throw InputError(fmt::format("{}: {} is not of the form KEY=VALUE", flag, in_quotes(text)));
  return {std::string(trim(text.substr(0, equals))), text.substr(equals + 1)};
}

bool Overrides::sets(std::string_view key) const {
  return std::ranges::any_of(settings, [&](const std::string& setting) {
    return split_assignment(flags::kSet, setting).first == key;
  });
}

void Overrides::apply(Instance& instance) const {
  if (hubs) {
    if (const auto fault = range_fault(*hubs, 1, kMaxHubs))
      throw InputError(fmt::format("{}: ", flags::kHubs) + *fault);
    instance.hubs = *hubs;
  }
  if (hubs || max_hubs) instance.max_hubs = max_hubs;
  assign_each(flags::kSet, settings,
              [&](const auto& key, const auto& value) { set_parameter(instance.parameters, key, value); });
  assign_each(flags::kUnits, units,
              [&](const auto& key, const auto& value) { set_unit(instance.units, key, value); });
}

Instance parse_instance(std::string_view text, const std::string& source, const Overrides& overrides,
                        const TextOptions& options) {
  InputErrors errors;
  const bool is_json = trim(text).find_first_of("{[/") == 0;
  if (is_json) refuse_idle_options(overrides.benchmark, std::nullopt, source);
  Instance instance =
      is_json ? parse_instance_json(text, source, errors) : parse_benchmark(text, source, overrides, options);
  overrides.apply(instance);
  if (overrides.benchmark.distance_as_time && !overrides.sets("hub_time_factor"))
    instance.parameters.hub_time_factor = instance.parameters.hub_discount;
  if (instance.hubs == 0 && !errors.mentions("hubs"))
    errors.add("hubs", fmt::format("the number of hubs is missing; give it with {}", flags::kHubs));
  check_instance(instance, errors);
  errors.throw_if_any(source);
  return instance;
}

Instance load_instance(const std::filesystem::path& file, const Overrides& overrides,
                       const TextOptions& options) {
  return parse_instance(read_text(file, options), shown(file), overrides, options);
}

Instance load_instance(const std::filesystem::path& file) { return load_instance(file, {}, {}); }

void save_instance(const std::filesystem::path& file, const Instance& instance) {
  require_valid(instance);
  write_file(file, instance_json(instance));
}

}  // namespace hubfront
