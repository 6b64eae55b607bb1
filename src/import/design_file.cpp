#include "import/design_file.hpp"

#include <fmt/format.h>

#include "hubfront/error.hpp"
#include "import/allocation_table.hpp"
#include "model/words.hpp"

namespace hubfront {

DesignFile load_design_file(const TableSource& source, const TextOptions& options) {
  TableFile file = load_table_file(source, options);
  if (file.is_json() || trim(file.content).starts_with('[')) return parse_front(file.content, file.source);
  if (is_solution_file(file.content)) return parse_solution_file(file.content, file.source);
  return parse_sheet(std::move(file), "allocation baseline today network");
}

Design single_design(const DesignFile& file, const Instance& instance, const TextOptions& options) {
  if (const Sheet* sheet = std::get_if<Sheet>(&file))
    return read_allocation_table(*sheet, instance, {options});
  if (const auto* solution = std::get_if<SolutionFile>(&file)) return solution->design(instance);
  const auto& front = std::get<FrontFile>(file);
  if (front.designs.empty()) throw InputError(front.source + ": designs: there are none");
  check_front(front, instance, options, HubCount::any);
  const std::optional<std::size_t> recommended = recorded_recommendation(front);
  if (front.designs.size() > 1) {
    options.tell(
        Severity::note,
        fmt::format("{} has {} designs, and the {} is taken: design {}", front.source, front.designs.size(),
                    recommended ? "recommended one" : "first", recommended.value_or(0)));
  }
  return front.designs[recommended.value_or(0)];
}

}  // namespace hubfront
