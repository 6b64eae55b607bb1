// The sizes and magnitudes that hubfront accepts.
#pragma once

namespace hubfront {

inline constexpr int kMinNodes = 2;
inline constexpr int kMaxNodes = 100'000;
/// The most nodes of an instance that writes out any matrix.
inline constexpr int kMaxMatrixNodes = 4096;
/// Above this many nodes, an instance that writes out no matrix gets no table with a cell for each pair.
inline constexpr int kMostStoredNodes = 1024;
inline constexpr int kMaxHubs = 256;
inline constexpr int kMaxVehicleTypes = 16;
inline constexpr int kMaxHubSizes = 8;
inline constexpr int kMaxServers = 100'000;
inline constexpr int kMaxQueueCapacity = 1'000'000'000;
inline constexpr int kMaxCount = 1'000'000'000;

// A cost term multiplies at most four inputs, so with these bounds no sum or product overflows.
inline constexpr double kMaxValue = 1e60;
inline constexpr double kMinServiceRate = 1e-60;
/// Where vehicles are counted, a capacity above 0 is at least this. Their number is then finite.
inline constexpr double kMinVehicleCapacity = 1e-60;

/// Relative slack when a value is compared with its limit.
inline constexpr double kLimitTolerance = 1e-9;

}  // namespace hubfront
