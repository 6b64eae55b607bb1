#include "import/pair_file.hpp"

#include <fstream>

#include "import/csv.hpp"
#include "import/layout.hpp"
#include "import/osrm.hpp"
#include "import/tntp.hpp"
#include "model/words.hpp"

namespace hubfront {
namespace {

/// Of a worksheet, in the order of PairQuantity.
const std::array<std::vector<std::string>, kMatrixKeys.size()> kUsualNames{{
    {"flow", "flows", "w", "demand", "volume", "od", "tonnes", "tons", "trips"},
    {"unitcost", "unitcosts", "cost", "costs", "c", "distance", "distances"},
    {"linkcost", "linkcosts", "fixedcost", "fixedlinkcost", "g"},
    {"traveltime", "traveltimes", "time", "times", "t", "duration"},
}};

/// The start of a large file mostly shows whether it has too many places, so the rest need not be loaded.
void check_head(const std::filesystem::path& file, const PairContext& context) {
  constexpr std::size_t kHeadBytes = 4 << 20;
  std::error_code no_size;
  if (std::filesystem::file_size(file, no_size) < 4 * kHeadBytes || no_size) return;
  std::string head(kHeadBytes, '\0');
  std::ifstream(file, std::ios::binary).read(head.data(), kHeadBytes);
  head.resize(head.find_last_of("\r\n") + 1);
  const PairContext quiet{
      context.quantity, context.choices, context.known, {{context.options.text.encoding, {}}}};
  try {
    find_long_table(parse_csv(decode_text(std::move(head), shown(file), quiet.options.text), shown(file)),
                    quiet);
  } catch (const TooManyNodes&) {
    throw;
  } catch (const InputError&) {
    return;  // It may come of the cut. If not, reading the whole file finds it again.
  }
}

}  // namespace

PairFile load_pair_file(const TableInput& input, const PairContext& context) {
  if (input.cells) return *input.cells;
  const TableSource source = input.source.value_or(TableSource(""));
  const std::string name = shown(source.file);
  if (!input.content) check_head(source.file, context);
  std::string bytes = input.content ? *input.content : read_bytes(source.file);
  if (!is_workbook(bytes) && source.sheet.empty()) {
    bytes = decode_text(std::move(bytes), name, context.options.text);
    if (trim(bytes).starts_with('{')) return read_osrm(bytes, name, context);
    if (is_tntp(bytes)) return read_tntp(bytes, name, context);
  }
  return parse_sheet(std::move(bytes), name, source.sheet, kUsualNames[static_cast<int>(context.quantity)],
                     {});
}

}  // namespace hubfront
