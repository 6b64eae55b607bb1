// A libFuzzer target for every reader. HUBFRONT_FUZZ names one: instance, benchmark, front, points, matrix,
// flow, time, nodes or allocation. Any input may be refused with InputError; anything else is a find.
#include <cstdlib>

#include "hubfront/error.hpp"
#include "import/allocation_table.hpp"
#include "import/import.hpp"
#include "import/points.hpp"
#include "io/front_json.hpp"
#include "io/instance_json.hpp"

namespace hubfront {
namespace {

/// "matrix" has the input for flows and costs with no table of nodes. The others have one, and fixed flows
/// unless they are the input.
void import_with(const std::string& reader, const std::string& bytes) {
  ImportRequest request;
  const auto give = [](TableInput& input, const std::string& content) {
    input.source.emplace("input");
    input.content = content;
  };
  give(request.matrices[0], reader == "matrix" || reader == "flow" ? bytes : "from,to,flow\nAsh,Bay,1\n");
  if (reader == "matrix") give(request.matrices[1], bytes);
  if (reader == "time") give(request.matrices[3], bytes);
  if (reader != "matrix")
    give(request.nodes,
         reader == "nodes" ? bytes : "id,name,lat,lon\n3,Ash,50.1,8.2\n1,Bay,51.3,9.4\n2,Cove,52.5,7.6\n");
  // The length of the input picks the flags, so that half of all inputs have none.
  const std::vector<std::pair<std::string, std::string>> flags{
      {"repeats", "=mean"}, {"repeats", "=count"},  {"layout", "=long"},    {"layout", "=labelled"},
      {"layout", "=bare"},  {"transpose", ""},      {"mirror", ""},         {"totals", "=yes"},
      {"count-from", "=1"}, {"column", ".value=3"}, {"column", ".origin=2"}};
  if (const std::size_t pick = bytes.size() % (2 * flags.size()); pick < flags.size())
    request.choose(flags[pick].first, (reader == "time" ? "travel-time" : "flow") + flags[pick].second);
  request.overrides.hubs = 1;
  import_instance(request);
}

void read_with(const std::string& reader, const std::string& bytes) {
  const auto sheet = [&] { return parse_sheet(bytes, "input", "", {"cities"}, {}); };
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
    check_design(instance, read_allocation_table(sheet(), instance, {}), "", problems, HubCount::any);
    if (!problems.empty()) std::abort();
  } else {
    import_with(reader, bytes);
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
