// The course of one run, as a table.
#pragma once

#include "hubfront/solve.hpp"
#include "report/table.hpp"

namespace hubfront {

/// A row for each moment of the front's course. Its hypervolume is a share of the last moment's.
Table trace_table(const Front& front);

}  // namespace hubfront
