// Text files that the build compiles into the program: the parts of the page, the geography and the example
// instances.
#pragma once

#include <map>
#include <string>
#include <string_view>

namespace hubfront {

const std::map<std::string, std::string_view>& embedded_files();

}  // namespace hubfront
