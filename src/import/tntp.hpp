// Trip tables in the TNTP format of the Transportation Networks for Research collection.
#pragma once

#include "import/pair_table.hpp"

namespace hubfront {

bool is_tntp(std::string_view text);

/// The zones are labelled from 1, and a pair that is left out has no flow. Throws InputError.
PairTable read_tntp(std::string_view text, const std::string& source, const PairContext& context);

}  // namespace hubfront
