// A libFuzzer target for every reader. HUBFRONT_FUZZ names one: instance, benchmark, front, points, matrix,
// nodes or allocation. Any input may be refused with InputError; anything else is a find.
#include <cstdlib>

#include "hubfront/error.hpp"
#include "import/allocation_table.hpp"
#include "import/import.hpp"
#include "import/node_table.hpp"
#include "import/points.hpp"
#include "io/front_json.hpp"
#include "io/instance_json.hpp"

namespace hubfront {
namespace {

void read_with(const std::string& reader, const std::string& bytes) {
  const SheetLoader sheet = [&](const std::vector<std::string>& usual) {
    return parse_sheet(bytes, "input", "", usual, {});
  };
  if (reader == "instance" || reader == "benchmark") {
    const Instance instance = parse_instance(decode_text(bytes, "input", {}), "input", {1, {}}, {});
    if (instance_json(parse_instance(instance_json(instance), "saved", {}, {})) != instance_json(instance))
      std::abort();
  } else if (reader == "front") {
    const FrontFile front = parse_front(decode_text(bytes, "input", {}), "input");
    recorded_parameters(front);
    recorded_benchmark_options(front);
    if (!front.designs.empty()) recorded_hubs(front);
    check_front(front, {"", "", 2, {}, std::vector<Node>(5)}, {});
  } else if (reader == "points") {
    parse_points(bytes, "input", "", {});
  } else if (reader == "allocation") {
    Instance instance{.hubs = 2, .nodes = {{"A"}, {"B"}, {"C"}, {"D"}, {}, {.name = "S", .site_only = true}}};
    Problems problems;
    check_design(instance, read_allocation_table(sheet({"cities"}), instance, {}), "", problems,
                 HubCount::any);
    if (!problems.empty()) std::abort();
  } else if (reader == "nodes") {
    read_node_table(sheet({"cities"}), {});
  } else {
    import_instance({{sheet, sheet}, {}, {}, {1, {}}, {}});
  }
}

}  // namespace
}  // namespace hubfront

extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
  const char* reader = std::getenv("HUBFRONT_FUZZ");
  try {
    hubfront::read_with(reader != nullptr ? reader : "instance", {data, size});
  } catch (const hubfront::InputError&) {
    return 0;
  }
  return 0;
}
