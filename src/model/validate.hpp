// The rules that make an instance and a design well formed. Code past these checks relies on them.
#pragma once

#include <string>

#include "hubfront/design.hpp"
#include "hubfront/instance.hpp"
#include "model/genes.hpp"
#include "model/input_errors.hpp"

namespace hubfront {

/// Why a flow, cost or time is not allowed, or nothing.
std::optional<std::string> value_fault(const Fuzzy& value);

void check_node(const Node& node, const std::string& place, InputErrors& errors);
void check_vehicle_type(const VehicleType& type, const std::string& place, InputErrors& errors);
void check_hub_size(const HubSize& size, const std::string& place, InputErrors& errors);

void check_instance(const Instance& instance, InputErrors& errors);

enum class HubCount { as_asked, any };

/// Checks the structure only: a design that breaks a limit is well formed. `place` leads each key path.
void check_design(const Instance& instance, const Design& design, const std::string& place,
                  InputErrors& errors, HubCount count = HubCount::as_asked);

/// Why the instance does not allow a design this many hubs, or nothing.
std::optional<std::string> hub_count_fault(const Instance& instance, std::size_t hubs);

/// Why a row of genes is no design of the instance, or nothing.
std::optional<std::string> row_fault(const Instance& instance, std::span<const Gene> genes);

/// Throws InputError unless the instance is well formed.
void require_valid(const Instance& instance);

}  // namespace hubfront
