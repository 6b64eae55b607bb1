// One mistake is one message, however often it is made.
#include "model/input_errors.hpp"

#include <fmt/format.h>

#include "import/node_table.hpp"
#include "import/table_file.hpp"
#include "model/validate.hpp"
#include "support/fixtures.hpp"

namespace hubfront::testing {
namespace {

TEST(InputErrors, CountsAMistakeThatIsRepeatedWithOtherValues) {
  Instance instance = shipped("random-70-10");
  for (int node = 0; node < 50; ++node) instance.nodes[node].stop_time = -1.5 * (node + 1);
  instance.nodes[60].hub_cost = -2;
  EXPECT_EQ(
      input_error([&] { require_valid(instance); }),
      "nodes[0].stop_time: -1.5 is negative (this mistake is made 50 times, last at nodes[49].stop_time)\n"
      "nodes[60].hub_cost: -2 is negative");
}

TEST(InputErrors, CountsAMistakeThatIsRepeatedOnRowsWithOtherNames) {
  std::string table = "name,unemployment,x,y\n";
  for (char letter = 'A'; letter <= 'Z'; ++letter) table += fmt::format("St. {0}{0},7,{0} east,1\n", letter);
  const auto refusal = [&] {
    return input_error([&] { read_node_table(parse_sheet({table, "t", {}}, ""), {}); });
  };
  EXPECT_THAT(refusal(), AllOf(HasSubstr("26 times"), ::testing::Not(HasSubstr("\n"))));
  table = "name,unemployment\n";
  for (char letter = 'A'; letter <= 'Z'; ++letter) table += fmt::format("St. {0}{0},7\n", letter);
  EXPECT_THAT(refusal(), AllOf(HasSubstr("St. AA"), HasSubstr("26 times"), ::testing::Not(HasSubstr("\n"))));
}

TEST(InputErrors, ListsAFewRepeatsAndEachUnknownWord) {
  InputErrors errors;
  for (const int node : {1, 2}) errors.add(fmt::format("nodes[{}].x", node), "is missing");
  for (const char* key : {"a", "b", "c", "d"}) errors.add("nodes[0]", fmt::format("unknown key \"{}\"", key));
  const std::string message = input_error([&] { errors.throw_if_any(""); });
  EXPECT_EQ(std::ranges::count(message, '\n'), 5) << message;
}

TEST(InputErrors, OnlyCountsTheMistakesPastFifty) {
  InputErrors errors;
  for (int key = 0; key < 60; ++key) errors.add("", fmt::format("unknown key \"{}\"", key));
  EXPECT_THAT(input_error([&] { errors.throw_if_any("f"); }), ::testing::EndsWith("\"49\"\nf: and 10 more"));
}

}  // namespace
}  // namespace hubfront::testing
