// Matrices that are not written out: rates on the distance, and flows as pairs.
#include "io/fingerprint.hpp"
#include "io/instance_json.hpp"
#include "io/load.hpp"
#include "model/cells.hpp"
#include "model/keys.hpp"
#include "support/fixtures.hpp"

namespace hubfront::testing {
namespace {

/// The corners of a triangle whose sides are 3, 4 and 5 long.
constexpr const char* kTriangle = R"([{"x": 0, "y": 0}, {"x": 3, "y": 0}, {"x": 0, "y": 4}])";

Instance with_keys(const std::string& keys, const std::string& nodes = kTriangle) {
  return parse_instance(
      R"({"format": "hubfront-instance", "version": 2, "hubs": 1, "nodes": )" + nodes + ", " + keys + "}",
      "net.json", {}, {});
}

std::vector<double> link_costs(const std::string& distance, const std::string& nodes = kTriangle) {
  const Instance instance = with_keys(R"("link_cost": {"per_distance": 10}, "distance": )" + distance, nodes);
  const std::vector<double> cells = written_out(instance, instance.link_cost).mode;
  return {cells[1], cells[2], cells[5]};
}

TEST(MatrixForms, ARateMultipliesTheRoundedDistance) {
  using Cells = std::vector<double>;
  EXPECT_EQ(link_costs("{}"), (Cells{30, 40, 50}));
  EXPECT_EQ(link_costs(R"({"factor": 1.125})"), (Cells{33.75, 45, 56.25}));
  EXPECT_EQ(link_costs(R"({"factor": 1.125, "round": "nearest"})"), (Cells{30, 50, 60}));
  EXPECT_EQ(link_costs(R"({"factor": 1.125, "round": "up"})"), (Cells{40, 50, 60}));
  EXPECT_EQ(link_costs(R"({"factor": 1.125, "round": "down"})"), (Cells{30, 40, 50}));
  EXPECT_EQ(link_costs("[[9, 1, 2], [3, 9, 4], [5, 6, 9]]"), (Cells{10, 20, 40}));
  const Cells on_globe =
      link_costs("{}", R"([{"lat": 0, "lon": 0}, {"lat": 90, "lon": 0}, {"lat": 0, "lon": 1}])");
  EXPECT_NEAR(on_globe[0], 100'075.572, 1e-3);
  EXPECT_NEAR(on_globe[1], 1'111.951, 1e-3);
}

TEST(MatrixForms, ScoreAndAreSavedLikeTheirCells) {
  const Instance instance = with_keys(R"("flow": {"pairs": [[2, 1, [4, 5, 9]], [0, 2, 7], [1, 1, 2]]},
      "distance": {"factor": 1.5, "round": "up"}, "unit_cost": {"per_distance": [1, 2, 4]},
      "travel_time": {"per_distance": 0.5}, "units": {"distance": "km"})");
  const Instance written = with_cells(instance);
  EXPECT_EQ(written.flow.mode, (std::vector<double>{0, 0, 7, 0, 2, 0, 0, 5, 0}));
  const Design design{{{0, {}, {{1, 2}}}}};
  EXPECT_GT(evaluate(instance, {design})[0].objectives.cost, 0);
  EXPECT_EQ(evaluate(instance, {design}), evaluate(written, {design}));
  EXPECT_EQ(data_fingerprint(instance), data_fingerprint(written));
  EXPECT_EQ(parse_instance(instance_json(instance), "saved.json", {}, {}), instance);
}

TEST(MatrixForms, AMistakeIsNamedWithItsPlace) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {R"("flow": {"pairs": [[0, 1, 2], [1, 2, 3], [0, 1, 4]]})",
       "flow.pairs[2]: the pair from 0 to 1 is also flow.pairs[0]"},
      {R"("flow": {"pairs": [[0, 3, 2]]})", "flow.pairs[0]: there is no node 3"},
      {R"("flow": {"pairs": [[-1, 1, 2]]})", "flow.pairs[0]: there is no node -1"},
      {R"("flow": {"pairs": [[0, 1, -2]]})", "flow.pairs[0][2]: -2 is negative"},
      {R"("flow": {"pairs": [[0, 1]]})", "flow.pairs[0]: must be [origin, destination, value]"},
      {R"("flow": {"per_distance": 1})", "flow.pairs: is missing"},
      {R"("link_cost": {"per_distance": -1})", "link_cost.per_distance: -1 is negative"},
      {R"("link_cost": {"per_distance": 1e60})", "link_cost.per_distance: 1e+60 times the distances"},
      {R"("link_cost": {"per_distance": null})", "link_cost.per_distance: must be a number"},
      {R"("distance": {"factor": 0})", "distance.factor: 0 is not above 0"},
      {R"("distance": {"round": "half"})", R"(distance.round: unknown rounding "half")"},
      {R"("distance": [[0, [1, 2, 3], 1], [1, 0, 1], [1, 1, 0]])", "distance[0][1]: must be one number"},
  };
  for (const auto& [keys, message] : cases)
    EXPECT_THAT(input_error([&text = keys] { with_keys(text); }), HasSubstr("net.json: " + message));
  EXPECT_THAT(
      input_error([] { with_keys(R"("unit_cost": {"per_distance": 1})", R"([{"x": 0, "y": 0}, {}])"); }),
      HasSubstr("unit_cost.per_distance: there are no distances"));
}

TEST(MatrixForms, PairsAreNotHeldAsATree) {
  constexpr int kNodes = 520;  // Their pairs have more than the million values that a tree may hold.
  Instance instance;
  instance.hubs = 1;
  instance.nodes.resize(kNodes);
  for (int cell = 0; cell < kNodes * kNodes; ++cell)
    instance.flow.pairs.push_back({cell / kNodes, cell % kNodes, 1});
  EXPECT_EQ(parse_instance(instance_json(instance), "net.json", {}, {}).flow.pairs.size(), kNodes * kNodes);
}

}  // namespace
}  // namespace hubfront::testing
