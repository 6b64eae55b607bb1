// Imports tables that are given as text, and keeps what the importer said.
#pragma once

#include <fmt/format.h>

#include "import/import.hpp"
#include "support/fixtures.hpp"

namespace hubfront::testing {

class Importing : public ::testing::Test {
 protected:
  static void give(TableInput& input, const std::string& text) {
    input.tables.clear();
    if (!text.empty()) input.tables.emplace_back(TableFile(text, "t.csv", {}));
  }

  Instance import(const std::string& flow, const std::string& nodes = kNodes, const std::string& cost = "",
                  const std::string& time = "") {
    said_.clear();
    give(request_.matrices[0], flow);
    give(request_.matrices[1], cost);
    give(request_.matrices[3], time);
    give(request_.nodes, nodes);
    request_.overrides.hubs = 1;
    request_.options.text.on_message = [this](const std::string& message) { said_ += message + "\n"; };
    return with_cells(import_instance(request_));
  }

  std::string refusal(const std::string& flow, const std::string& nodes = kNodes,
                      const std::string& cost = "", const std::string& time = "") {
    return input_error([&] { import(flow, nodes, cost, time); });
  }

  /// The one matrix as text such as "0 1; 2 0", or else the refusal, so that a failed test shows either.
  std::string read(Matrix Instance::*matrix, const std::string& flow, const std::string& nodes,
                   const std::string& cost = "", const std::string& time = "") {
    std::string text;
    const std::string error = input_error([&] {
      const Instance instance = import(flow, nodes, cost, time);
      for (std::size_t cell = 0; cell < (instance.*matrix).mode.size(); ++cell)
        text += fmt::format("{}{}",
                            cell == 0                           ? ""
                            : cell % instance.nodes.size() == 0 ? "; "
                                                                : " ",
                            (instance.*matrix).mode[cell]);
    });
    return text.empty() ? error : text;
  }
  std::string flows(const std::string& flow, const std::string& nodes = kTowns,
                    const std::string& cost = "") {
    return read(&Instance::flow, flow, nodes, cost);
  }
  std::string costs(const std::string& cost, const std::string& nodes = kTowns) {
    return read(&Instance::unit_cost, kOneFlow, nodes, cost);
  }
  std::string times(const std::string& time) {
    return read(&Instance::travel_time, kOneFlow, kTowns, "", time);
  }

  /// Expects that a table of flows is refused with these words.
  void expect_stop(const std::string& flow, const std::string& cure, const std::string& nodes = kTowns) {
    EXPECT_THAT(refusal(flow, nodes), HasSubstr(cure)) << flow << "\nwith the nodes\n" << nodes;
  }

  /// Replaces the flags so far, each given as its name and its text.
  void choose(const std::vector<std::pair<std::string, std::string>>& flags) {
    request_ = {};
    for (const auto& [flag, text] : flags) request_.choose(flag, text);
  }

  static constexpr const char* kNodes = "name,x,y\nİzmir,0,0\nتبریز,3,4\nVan,6,8\n";
  static constexpr const char* kFlow = "0,1200.5,3\n4,0,6\n7,8.25,0\n";
  static constexpr const char* kTowns = "name,lat,lon\nAsh,50.1,8.2\nBay,51.3,9.4\nCove,52.5,7.6\n";
  static constexpr const char* kOneFlow = "from,to,flow\nAsh,Bay,1\n";
  ImportRequest request_;
  std::string said_;
};

}  // namespace hubfront::testing
