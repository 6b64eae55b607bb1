#include "report/starting_designs.hpp"

#include <fmt/format.h>

#include "search/editing/repair.hpp"

namespace hubfront {

std::vector<Design> starting_designs(const DesignFile& file, const Instance& instance, const Problem& problem,
                                     const TextOptions& options) {
  if (const auto* front = std::get_if<FrontFile>(&file)) {
    check_front(*front, instance, options);
    return front->designs;
  }
  const Design design = single_design(file, instance, options);
  const std::optional<std::string> fault = hub_count_fault(instance, design.hubs.size());
  if (!fault) return {design};
  options.tell(Severity::note,
               fmt::format("{} {}, so the search starts from it with hubs {}",
                           std::visit([](const auto& form) { return form.source; }, file), *fault,
                           std::ssize(design.hubs) < instance.hubs ? "added" : "closed"));
  return {with_allowed_hubs(problem, AllowedHubs(problem, {}, {}), design)};
}

}  // namespace hubfront
