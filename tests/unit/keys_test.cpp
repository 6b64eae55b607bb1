// The table of keys against the schema of an instance, which is written by hand.
#include "model/keys.hpp"

#include <set>

#include "io/json.hpp"
#include "support/fixtures.hpp"

namespace hubfront::testing {
namespace {

template <class Owner>
std::set<std::string> names_in_table(const std::vector<Key<Owner>>& keys) {
  std::set<std::string> names;
  for (const Key<Owner>& key : keys) names.insert(key.name);
  return names;
}

std::set<std::string> names_in_schema(const Json& object) {
  std::set<std::string> names;
  for (const auto& property : object.at("properties").items()) names.insert(property.key());
  return names;
}

TEST(Keys, AreThoseOfTheSchema) {
  const Json schema = Json::parse(content_of(source_path("schemas/instance.schema.json")));
  EXPECT_EQ(names_in_table(parameter_keys()), names_in_schema(schema.at("properties").at("parameters")));
  EXPECT_EQ(names_in_table(node_keys()), names_in_schema(schema.at("$defs").at("node")));
  EXPECT_EQ(names_in_table(vehicle_keys()), names_in_schema(schema.at("$defs").at("vehicle")));
}

}  // namespace
}  // namespace hubfront::testing
