// Worksheets of xlsx workbooks.
#pragma once

#include "import/sheet.hpp"

namespace hubfront {

/// See parse_sheet. A cell in a time format becomes text such as "1:30:00".
Sheet parse_xlsx(std::string_view bytes, const std::string& source, const std::string& sheet,
                 const std::vector<std::string>& usual_names);

}  // namespace hubfront
