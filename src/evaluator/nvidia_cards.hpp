// Finds out whether the machine has an NVIDIA card, without a driver or a toolkit.
#pragma once

#include <filesystem>

namespace hubfront {

/// Looks for the driver's files, and for a display controller from NVIDIA on the PCI bus. `root` is that of
/// the file system.
bool has_nvidia_card(const std::filesystem::path& root = "/");

}  // namespace hubfront
