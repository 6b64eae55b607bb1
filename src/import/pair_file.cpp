#include "import/pair_file.hpp"

#include <fstream>

#include "import/csv.hpp"
#include "import/layout.hpp"
#include "import/osrm.hpp"
#include "import/tntp.hpp"
#include "model/words.hpp"

namespace hubfront {
namespace {

/// Of a worksheet, in the order of Quantity.
const std::array<std::vector<std::string>, kMatrixKeys.size()> kUsualNames{{
    {"flow", "flows", "w", "demand", "volume", "od", "tonnes", "tons", "trips"},
    {"unitcost", "unitcosts", "cost", "costs", "c", "distance", "distances"},
    {"linkcost", "linkcosts", "fixedcost", "fixedlinkcost", "g"},
    {"traveltime", "traveltimes", "time", "times", "t", "duration"},
}};

}  // namespace

PairFile load_pair_file(const TableInput& input, const PairContext& context) {
  const TableSource source = input.source.value_or(TableSource(""));
  const std::string name = shown(source.file);
  std::string bytes = input.content ? *input.content : read_bytes(source.file);
  if (!is_workbook(bytes) && source.sheet.empty()) {
    bytes = decode_text(std::move(bytes), name, context.options.text);
    if (trim(bytes).starts_with('{')) return read_osrm(bytes, name, context);
    if (is_tntp(bytes)) return read_tntp(bytes, name, context);
  }
  return parse_sheet(std::move(bytes), name, source.sheet, kUsualNames[static_cast<int>(context.quantity)],
                     context.options.text);
}

}  // namespace hubfront
