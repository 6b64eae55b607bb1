// Reading and writing the files of docs/formats.md.
#pragma once

#include <filesystem>
#include <vector>

#include "hubfront/design.hpp"
#include "hubfront/instance.hpp"
#include "hubfront/solve.hpp"

namespace hubfront {

/// Reads and checks an instance. Throws InputError, which lists every problem with its place.
Instance load_instance(const std::filesystem::path& file);

/// Reads the designs of a front and checks them against the instance. Throws InputError.
std::vector<Design> load_designs(const std::filesystem::path& file, const Instance& instance);

/// These replace the file atomically, or overwrite one that is mounted by itself. They throw
/// std::system_error when the write fails.
void save_instance(const std::filesystem::path& file, const Instance& instance);
void save_front(const std::filesystem::path& file, const Instance& instance, const Front& front);

}  // namespace hubfront
