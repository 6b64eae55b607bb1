// The flags of the command line that the library's messages name as a cure. The commands define their
// arguments with these constants, so a message cannot name a flag that has been renamed.
#pragma once

namespace hubfront::flags {

inline constexpr const char* kAlgorithm = "--algorithm";
inline constexpr const char* kAllQueues = "--all-queues";
inline constexpr const char* kAlternatives = "--alternatives";
inline constexpr const char* kBackend = "--backend";
inline constexpr const char* kBaseline = "--baseline";
inline constexpr const char* kChanges = "--changes";
inline constexpr const char* kColumn = "--column";
inline constexpr const char* kCostRate = "--cost-rate";
inline constexpr const char* kDecimal = "--decimal";
inline constexpr const char* kDetour = "--detour";
inline constexpr const char* kDevice = "--device";
inline constexpr const char* kDistanceAsTime = "--distance-as-time";
inline constexpr const char* kDistanceScale = "--distance-scale";
inline constexpr const char* kEachCount = "--each-count";
inline constexpr const char* kEncoding = "--encoding";
inline constexpr const char* kFlow = "--flow";
inline constexpr const char* kHorizon = "--horizon";
inline constexpr const char* kHubs = "--hubs";
inline constexpr const char* kInitial = "--initial";
inline constexpr const char* kLinkCost = "--link-cost";
inline constexpr const char* kMaxChanges = "--max-changes";
inline constexpr const char* kMaxDesigns = "--max-designs";
inline constexpr const char* kMirror = "--mirror";
inline constexpr const char* kNodes = "--nodes";
inline constexpr const char* kObjectives = "--objectives";
inline constexpr const char* kProblem = "--problem";
inline constexpr const char* kRound = "--round";
inline constexpr const char* kSet = "--set";
inline constexpr const char* kSpeed = "--speed";
inline constexpr const char* kTranspose = "--transpose";
inline constexpr const char* kTravelTime = "--travel-time";
inline constexpr const char* kUnitCost = "--unit-cost";
inline constexpr const char* kUnits = "--units";
inline constexpr const char* kVehicleKmCost = "--vehicle-km-cost";

}  // namespace hubfront::flags
