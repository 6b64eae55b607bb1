// A libFuzzer target for every reader. HUBFRONT_FUZZ names one: instance, benchmark, front, points, matrix,
// flow, time, nodes, vehicles, allocation, solution or worksheet. Any input may be refused with InputError;
// anything else is a find.
#include <zlib.h>

#include <cstdlib>

#include "hubfront/error.hpp"
#include "import/allocation_table.hpp"
#include "import/import.hpp"
#include "import/points.hpp"
#include "import/vehicle_table.hpp"
#include "io/front_json.hpp"
#include "io/instance_json.hpp"
#include "io/solution_file.hpp"

namespace hubfront {
namespace {

/// "matrix" has the input for flows and costs with no table of nodes. The others have one, and fixed flows
/// unless they are the input.
void import_with(const std::string& reader, const std::string& bytes) {
  ImportRequest request;
  const auto give = [](TableInput& input, const std::string& content) {
    input.tables.emplace_back(TableFile(content, "input", {}));
  };
  give(request.matrices[0], reader == "matrix" || reader == "flow" ? bytes : "from,to,flow\nAsh,Bay,1\n");
  if (reader == "matrix") give(request.matrices[1], bytes);
  if (reader == "time") give(request.matrices[3], bytes);
  if (reader != "matrix")
    give(request.nodes,
         reader == "nodes" ? bytes : "id,name,lat,lon\n3,Ash,50.1,8.2\n1,Bay,51.3,9.4\n2,Cove,52.5,7.6\n");
  if (reader == "nodes" && bytes.size() % 3 == 0)
    give(request.nodes, "id,name,hub cost\n1,Bay,5\n9,Yard,6\n");
  // The length of the input picks the flags, so that half of all inputs have none.
  const std::vector<std::pair<std::string, std::string>> flags{
      {"repeats", "=mean"},   {"repeats", "=count"}, {"layout", "=long"}, {"layout", "=labelled"},
      {"layout", "=bare"},    {"transpose", ""},     {"mirror", ""},      {"totals", "=yes"},
      {"count-from", "=1"},   {"hidden", "=skip"},   {"scale", "=1000"},  {"column", ".value=3"},
      {"column", ".origin=2"}};
  if (const std::size_t pick = bytes.size() % (2 * flags.size()); pick < flags.size())
    request.choose(flags[pick].first, (reader == "time" ? "travel-time" : "flow") + flags[pick].second);
  request.overrides.hubs = 1;
  import_instance(request);
}

/// A workbook with the input for its XML, since a changed byte of a packed one only fails its checksum. Form
/// feeds part the sheet, the shared strings and the styles.
std::string workbook_of(std::string_view bytes) {
  std::vector<std::pair<std::string, std::string_view>> parts{
      {"_rels/.rels", R"(<r><r Type="/officeDocument" Target="xl/workbook.xml"/></r>)"},
      {"xl/workbook.xml", R"(<w><sheet name="a" id="1"/><calcPr fullCalcOnLoad="1"/></w>)"},
      {"xl/_rels/workbook.xml.rels",
       R"(<r><r Id="1" Type="/worksheet" Target="a"/>)"
       R"(<r Type="/sharedStrings" Target="b"/><r Type="/styles" Target="c"/></r>)"}};
  for (const char* name : {"xl/a", "xl/b", "xl/c"}) {
    if (!bytes.empty()) parts.emplace_back(name, bytes.substr(0, bytes.find('\f')));
    bytes.remove_prefix(std::min(bytes.size(), parts.back().second.size() + 1));
  }
  const auto field = [](std::size_t number, int size) {
    std::string text;
    for (int i = 0; i < size; ++i, number >>= 8) text += static_cast<char>(number & 0xff);
    return text;
  };
  std::string archive;
  std::string directory;
  for (const auto& [name, content] : parts) {
    const std::string facts =
        field(20, 10) + field(crc32(0, reinterpret_cast<const Bytef*>(content.data()), content.size()), 4) +
        field(content.size(), 4) + field(content.size(), 4) + field(name.size(), 4);
    directory += "PK\x01\x02" + field(20, 2) + facts + field(0, 10) + field(archive.size(), 4) + name;
    archive += "PK\x03\x04" + facts + name + std::string(content);
  }
  return archive + directory + "PK\x05\x06" + field(0, 4) + field(parts.size(), 2) + field(parts.size(), 2) +
         field(directory.size(), 4) + field(archive.size(), 6);
}

void read_with(const std::string& reader, const std::string& bytes) {
  const auto sheet = [&] { return parse_sheet({bytes, "input", {}}, "cities"); };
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
    measured_points({parse_point_source({bytes, "input", {}})}, {}, {});
  } else if (reader == "allocation") {
    Instance instance{.hubs = 2, .nodes = {{"A"}, {"B"}, {"C"}, {"D"}, {}, {.name = "S", .site_only = true}}};
    InputErrors errors;
    check_design(instance, read_allocation_table(sheet(), instance, {}), "", errors, HubCount::any);
    if (!errors.empty()) std::abort();
  } else if (reader == "solution") {
    const Instance instance{.hubs = 1, .nodes = std::vector<Node>(4)};
    if (parse_solution_file(decode_text(bytes, "input", {}), "input").design(instance).hubs.size() != 1)
      std::abort();
  } else if (reader == "vehicles") {
    read_vehicle_table(sheet(), {});
  } else if (reader == "worksheet") {
    import_with("time", workbook_of(bytes));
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
