#include "io/load.hpp"

#include <fmt/format.h>

#include "hubfront/error.hpp"
#include "hubfront/files.hpp"
#include "io/benchmark_files.hpp"
#include "io/instance_json.hpp"
#include "io/output.hpp"
#include "model/keys.hpp"
#include "model/validate.hpp"
#include "model/words.hpp"

namespace hubfront {

std::pair<std::string, std::string> split_assignment(const std::string& flag, const std::string& text) {
  const std::size_t equals = text.find('=');
  if (equals == std::string::npos)
    throw InputError(fmt::format("{}: {} is not of the form KEY=VALUE", flag, in_quotes(text)));
  return {std::string(trim(text.substr(0, equals))), text.substr(equals + 1)};
}

void Overrides::apply(Instance& instance) const {
  if (hubs) {
    if (const auto fault = range_fault(*hubs, 1, kMaxHubs)) throw InputError("--hubs: " + *fault);
    instance.hubs = *hubs;
  }
  for (const std::string& setting : settings) {
    const auto [key, value] = split_assignment("--set", setting);
    try {
      set_parameter(instance.parameters, key, value);
    } catch (const InputError& error) {
      throw InputError(fmt::format("--set: {}", error.what()));
    }
  }
}

Instance parse_instance(std::string_view text, const std::string& source, const Overrides& overrides,
                        const TextOptions& options) {
  Problems problems;
  const bool is_json = trim(text).find_first_of("{[/") == 0;
  Instance instance =
      is_json ? parse_instance_json(text, source, problems) : parse_benchmark_file(text, source);
  const auto sets_discount = [](const std::string& setting) {
    return trim(setting).starts_with("hub_discount");
  };
  if (!is_json && instance.hubs == 0 &&
      std::none_of(overrides.settings.begin(), overrides.settings.end(), sets_discount)) {
    options.tell(
        fmt::format("note: {}: a CAB file gives no discount between hubs, so it is 1; --set hub_discount=0.2 "
                    "sets another",
                    source));
  }
  overrides.apply(instance);
  if (instance.hubs == 0 && !problems.mentions("hubs"))
    problems.add("hubs", "the number of hubs is missing; give it with --hubs");
  check_instance(instance, problems);
  problems.throw_if_any(source);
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
