#include "search/archive.hpp"

#include <set>

#include "search/tuning.hpp"

namespace hubfront {
namespace {

/// Whether to keep each member: the best in each objective, and the first in each cell of a grid.
std::vector<bool> one_per_cell(const std::vector<ParetoSet::Member>& members, double cells) {
  Box box;
  for (const ParetoSet::Member& member : members) box.add(member.point);
  std::vector<bool> keep(members.size());
  std::array<bool, kObjectives> best_kept{};
  std::set<std::array<int, kObjectives>> taken;
  for (std::size_t i = 0; i < members.size(); ++i) {
    const Point at = box.scaled(members[i].point);
    std::array<int, kObjectives> cell{};
    for (int k = 0; k < kObjectives; ++k) {
      cell[k] = static_cast<int>(at[k] * cells);
      if (at[k] == 0 && !best_kept[k]) keep[i] = best_kept[k] = true;
    }
    if (taken.insert(cell).second) keep[i] = true;
  }
  return keep;
}

}  // namespace

std::size_t Archive::default_capacity(int nodes) {
  return std::min(tuning::kMostArchivedDesigns, tuning::kMostArchivedBytes / (nodes * sizeof(Gene)));
}

bool Archive::offer(const Score& score, std::span<const Gene> genes) {
  if (score.violation > 0) {
    if (!nearest_miss_ || score.violation < nearest_miss_->score.violation) {
      nearest_miss_ = Scored{{genes.begin(), genes.end()}, score};
    }
    return false;
  }
  const Point point = goals_.point(score);
  if (set_.covers(point)) return false;
  if (free_ids_.empty()) {
    free_ids_.push_back(static_cast<int>(designs_.size()));
    designs_.emplace_back();
  }
  const int id = free_ids_.back();
  free_ids_.pop_back();
  designs_[id].genes.assign(genes.begin(), genes.end());
  designs_[id].score = score;
  set_.insert({point, id}, free_ids_);
  if (size() > capacity_) thin();
  return true;
}

void Archive::thin() {
  std::vector<ParetoSet::Member> members = set_.members();
  std::sort(members.begin(), members.end(), [](const auto& a, const auto& b) { return a.point < b.point; });
  auto cells = static_cast<double>(capacity_);
  const auto wanted = std::max<std::ptrdiff_t>(
      static_cast<std::ptrdiff_t>(tuning::kShareAfterThinning * cells), kObjectives + 1);
  std::vector<bool> keep = one_per_cell(members, cells);
  while (std::count(keep.begin(), keep.end(), true) > wanted) {
    cells *= tuning::kGridCoarsening;
    keep = one_per_cell(members, cells);
  }
  set_ = ParetoSet();
  for (std::size_t i = 0; i < members.size(); ++i) {
    if (keep[i]) {
      set_.insert(members[i], free_ids_);
    } else {
      free_ids_.push_back(members[i].id);
    }
  }
  thinned_ = true;
}

}  // namespace hubfront
