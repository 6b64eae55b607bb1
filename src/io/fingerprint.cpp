#include "io/fingerprint.hpp"

#include <fmt/format.h>

#include <fmt/ranges.h>
#include <algorithm>
#include <bit>
#include <cstdint>

#include "model/cells.hpp"
#include "model/keys.hpp"
#include "model/limits.hpp"

namespace hubfront {
namespace {

/// The keys of a node in version 1 of the instance format. Stored files fix how these enter the digest.
constexpr std::string_view kFirstFormatKeys[] = {"lat",
                                                 "lon",
                                                 "x",
                                                 "y",
                                                 "candidate",
                                                 "site_only",
                                                 "hub_cost",
                                                 "fixed_jobs",
                                                 "variable_jobs",
                                                 "economic_value",
                                                 "unemployment_rate",
                                                 "regional_development",
                                                 "capacity",
                                                 "stop_time"};

/// FNV-1a over 64-bit words, with a shift that carries the high bits down. xxHash cannot replace it: every
/// stored front and study has these digests, and with others each of them would be refused as that of another
/// instance.
class Digest {
 public:
  void add_word(std::uint64_t word) {
    state_ = (state_ ^ word) * 0x100000001b3;
    state_ ^= state_ >> 29;
  }
  void add(const Fuzzy& value) {
    for (const double part : {value.low, value.mode, value.high})
      add_word(std::bit_cast<std::uint64_t>(part + 0.0));
  }
  void add_text(std::string_view text) {
    add_word(text.size());
    for (const char byte : text) add_word(static_cast<unsigned char>(byte));
  }
  [[nodiscard]] std::string text() const { return fmt::format("{:016x}", state_); }

 private:
  std::uint64_t state_ = 0xcbf29ce484222325;
};

/// For an instance that is too large to have written matrices. A smaller one is digested cell by cell, so
/// that the form of a matrix does not matter.
void add_short_form(const Instance& instance, const Matrix& matrix, Digest& digest) {
  const FlowCells cells(matrix, instance.nodes.size());
  for (int from = 0; from < std::ssize(instance.nodes); ++from) {
    cells.for_each_from(from, [&](int to, const Fuzzy& flow) {
      digest.add(Fuzzy(from, to, 0));
      digest.add(flow);
    });
  }
  digest.add(matrix.per_distance.value_or(0));
  if (!matrix.per_distance) return;
  digest.add(Fuzzy(instance.distance_rule.factor, static_cast<double>(instance.distance_rule.round), 0));
  for (const Node& node : instance.nodes) {
    digest.add(Fuzzy(node.lat.value_or(0), node.lon.value_or(0), 0));
    digest.add(Fuzzy(node.x.value_or(0), node.y.value_or(0), 0));
  }
}

}  // namespace

std::string names_fingerprint(const Instance& instance) {
  Digest digest;
  for (const Node& node : instance.nodes) digest.add_text(node.name);
  return digest.text();
}

std::string data_fingerprint(const Instance& instance) {
  Digest digest;
  for (const Node& node : instance.nodes) {
    const Queue queue = node.queue.value_or(Queue{0, 0, 0});
    for (const Fuzzy& value :
         {node.hub_cost, node.fixed_jobs, node.variable_jobs, node.economic_value,
          Fuzzy(node.unemployment_rate, node.regional_development, node.candidate ? 1 : 0),
          Fuzzy(queue.servers, queue.service_rate, queue.capacity)}) {
      digest.add(value);
    }
    // A node without planning rules has the digest that stored fronts and studies record for it.
    if (node.site_only || node.capacity || node.stop_time != 0)
      digest.add(Fuzzy(node.site_only ? 1 : 0, node.capacity.value_or(-1), node.stop_time));
    // The keys of later formats count only where they are set, for the same reason.
    for (const Key<Node>& key : node_keys()) {
      if (key.has_default(node) || key.role == KeyRole::one_off ||
          std::ranges::count(kFirstFormatKeys, std::string_view(key.name)) > 0)
        continue;
      digest.add_text(key.name);
      digest.add_text(key.text(node));
    }
    if (node.served_by) digest.add_text(fmt::format("served_by {}", fmt::join(*node.served_by, " ")));
  }
  const auto add_matrix = [&](const Matrix& matrix) {
    if (instance.nodes.size() > kMaxMatrixNodes) return add_short_form(instance, matrix, digest);
    MatrixRows rows(instance, matrix);
    for (int from = 0; from < std::ssize(instance.nodes); ++from) {
      for (const Fuzzy& cell : rows[from]) digest.add(cell);
    }
  };
  for (const auto& key : kMatrixKeys) add_matrix(instance.*key.field);
  if (is_given(instance.assignment_cost)) add_matrix(instance.assignment_cost);
  for (const auto& key : kFleetKeys) {
    for (const VehicleType& type : instance.*key.field) {
      digest.add_text(key.name);
      digest.add(Fuzzy(type.capacity, type.cost, type.link_factor));
    }
  }
  for (const HubSize& size : instance.hub_sizes) {
    const Queue queue = size.queue.value_or(Queue{0, 0, 0});
    digest.add(size.capacity.value_or(-1));
    digest.add(Fuzzy(size.cost, size.handling_cost, size.jobs));
    digest.add(Fuzzy(queue.servers, queue.service_rate, queue.capacity));
  }
  return digest.text();
}

}  // namespace hubfront
