// What the number format of a workbook's cell says of its value.
#pragma once

#include <cstdint>
#include <string_view>

namespace hubfront {

/// The last three store days.
enum class NumberFormat : std::uint8_t {
  plain,
  percentage,
  elapsed_time,  ///< Such as [h]:mm.
  time_of_day,   ///< Such as h:mm, which hides whole days.
  date,
};

/// `code` is empty for a built-in format.
NumberFormat number_format(int id, std::string_view code);

}  // namespace hubfront
