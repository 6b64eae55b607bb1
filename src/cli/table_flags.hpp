// The flags that choose how a table is read, where its file leaves that open.
#pragma once

#include "cli/command.hpp"
#include "import/import.hpp"

namespace hubfront::cli {

Arguments table_choice_arguments(ImportRequest& request);

}  // namespace hubfront::cli
