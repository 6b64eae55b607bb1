#include "cli/table_flags.hpp"

#include "model/flags.hpp"

namespace hubfront::cli {

Arguments table_choice_arguments(ImportRequest& request) {
  Arguments arguments{
      {flags::kColumn,
       "TABLE.KEY=HEADING",
       "Which column is origin, destination, value, low, mode, high, or a key of a node or its id; by "
       "heading or number",
       {}},
      {"--scale",
       "TABLE.KEY=FACTOR",
       "Multiply the values of a table, or a key of the nodes, such as by 1000",
       {}},
      {"--blank", "nodes.KEY=VALUE", "What an empty cell means in a column of the nodes", {}},
      {"--hidden", "TABLE=read|skip", "Whether the hidden rows and columns of a worksheet count", {}},
      {"--repeats", "TABLE=RULE", "Make one value of the rows of a pair: sum, count, mean, min or max", {}},
      {flags::kTranspose,
       "TABLE[=no]",
       "The rows are destinations, whatever the headings say; =no for origins",
       {}},
      {flags::kMirror, "TABLE[=no]", "A pair that is empty or 0 one way has the value of the other way", {}},
      {"--layout", "TABLE=LAYOUT", "The table is long, or a matrix that is labelled or bare", {}},
      {"--totals", "TABLE=yes|no", "Whether labels such as All and Total are totals", {}},
      {"--count-from", "TABLE=0|1", "The labels count the rows of the nodes, from this number", {}},
      {"--unreachable",
       "TABLE=VALUE",
       "The cost or time of pairs without a route (default: their shortest chain of legs)",
       {}}};
  for (Argument& argument : arguments) {
    argument.kind = Argument::repeated;
    argument.set = [&request, flag = argument.names.substr(2)](const std::string& text) {
      request.choose(flag, text);
    };
  }
  return arguments;
}

}  // namespace hubfront::cli
