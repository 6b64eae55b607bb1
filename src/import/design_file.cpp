#include "import/design_file.hpp"

#include <fmt/format.h>

#include "hubfront/error.hpp"
#include "import/allocation_table.hpp"
#include "model/words.hpp"

namespace hubfront {

DesignFile load_design_file(const TableSource& source, const TextOptions& options) {
  const std::string name = shown(source.file);
  std::string bytes = read_bytes(source.file);
  if (!is_workbook(bytes)) {
    bytes = decode_text(std::move(bytes), name, options);
    const bool is_json = trim(bytes).find_first_of("{[") == 0 || source.file.extension() == ".json";
    if (is_json && source.sheet.empty()) return parse_front(bytes, name);
    if (is_solution_file(bytes)) return parse_solution_file(bytes, name);
  }
  return parse_sheet(std::move(bytes), name, source.sheet, {"allocation", "baseline", "today", "network"},
                     {});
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
