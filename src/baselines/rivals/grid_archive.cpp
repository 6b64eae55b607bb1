#include "baselines/rivals/grid_archive.hpp"

#include <map>

namespace hubfront {

bool outranks(const Score& a, const Score& b, const Goals& goals) {
  return a.violation < b.violation ||
         (a.violation == b.violation && dominates(goals.point(a), goals.point(b)));
}

void GridArchive::offer(const SwarmPosition& position) {
  const Point point = goals_.point(position.score);
  for (const SwarmPosition& member : members_) {
    if (outranks(member.score, position.score, goals_) ||
        (member.score.violation == position.score.violation && goals_.point(member.score) == point))
      return;
  }
  std::erase_if(members_,
                [&](const SwarmPosition& member) { return outranks(position.score, member.score, goals_); });
  members_.push_back(position);
}

void GridArchive::lay_grid() {
  Box box;
  for (const SwarmPosition& member : members_) box.add(goals_.point(member.score));
  std::map<std::array<int, kObjectives>, std::vector<int>> cells;
  for (std::size_t i = 0; i < members_.size(); ++i) {
    const Point at = box.scaled(goals_.point(members_[i].score));
    std::array<int, kObjectives> cell{};
    for (int k = 0; k < kObjectives; ++k)
      cell[k] = std::min(static_cast<int>((at[k] + inflation_) / (1 + 2 * inflation_) * divisions_),
                         divisions_ - 1);
    cells[cell].push_back(static_cast<int>(i));
  }
  cells_.clear();
  for (auto& entry : cells) cells_.push_back(std::move(entry.second));
}

void GridArchive::settle(Random& random) {
  for (lay_grid(); members_.size() > capacity_; lay_grid()) {
    const auto fullest = std::max_element(cells_.begin(), cells_.end(),
                                          [](const auto& a, const auto& b) { return a.size() < b.size(); });
    members_.erase(members_.begin() + random.pick(*fullest));
  }
}

const SwarmPosition& GridArchive::leader(Random& random) const {
  for (;;) {
    const std::vector<int>& cell = random.pick(cells_);
    const auto crowd = static_cast<double>(cell.size());
    if (cells_.size() == 1 || random.chance(1 / (crowd * crowd))) return members_[random.pick(cell)];
  }
}

}  // namespace hubfront
