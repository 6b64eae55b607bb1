// One workbook with all the tables of a front and of one of its designs.
#pragma once

#include <string>

#include "report/briefing.hpp"

namespace hubfront {

/// The bytes of an xlsx file. It is for people, so it leaves out tables and columns that would say nothing.
std::string workbook(const Briefing& briefing, std::size_t design);

}  // namespace hubfront
