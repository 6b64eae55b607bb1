#include "search/pareto_set.hpp"

#include <cmath>
#include <numeric>
#include <tuple>

namespace hubfront {
namespace {

constexpr std::size_t kLeafSize = 24;
constexpr double kEqualWithin = 1e-11;

}  // namespace

bool ParetoSet::covers(int index, const Point& point) const {
  const Node& node = nodes_[index];
  if (!hubfront::covers(node.box.best, point)) return false;
  if (node.low_child != 0) {
    const int own_side = point[node.axis] < node.split ? 0 : 1;
    return covers(node.low_child + own_side, point) || covers(node.low_child + 1 - own_side, point);
  }
  return std::any_of(node.members.begin(), node.members.end(),
                     [&](const Member& member) { return hubfront::covers(member.point, point); });
}

void ParetoSet::remove_covered(int index, const Point& point, std::vector<int>& removed) {
  Node& node = nodes_[index];
  if (!hubfront::covers(point, node.box.worst)) return;
  if (node.low_child != 0) {
    remove_covered(node.low_child, point, removed);
    remove_covered(node.low_child + 1, point, removed);
  }
  size_ -= std::erase_if(node.members, [&](const Member& member) {
    const bool gone = hubfront::covers(point, member.point);
    if (gone) removed.push_back(member.id);
    return gone;
  });
}

void ParetoSet::insert(const Member& member, std::vector<int>& removed) {
  remove_covered(0, member.point, removed);
  int index = 0;
  for (;;
       index = nodes_[index].low_child + (member.point[nodes_[index].axis] < nodes_[index].split ? 0 : 1)) {
    nodes_[index].box.add(member.point);
    if (nodes_[index].low_child == 0) break;
  }
  nodes_[index].members.push_back(member);
  ++size_;
  if (inserts_until_rebuild_-- == 0) {
    std::vector<Member> all = members();
    nodes_.assign(1, Node());
    build(0, std::move(all), 0);
    inserts_until_rebuild_ = size_ + kLeafSize;
  } else if (nodes_[index].members.size() > 2 * kLeafSize) {
    build(index, std::move(nodes_[index].members), nodes_[index].axis);
  }
}

void ParetoSet::build(int index, std::vector<Member> members, int axis) {
  Node node;
  for (const Member& member : members) node.box.add(member.point);
  if (members.size() <= kLeafSize) {
    node.axis = axis;
    node.members = std::move(members);
    nodes_[index] = std::move(node);
    return;
  }
  while (node.box.best[axis] == node.box.worst[axis]) axis = (axis + 1) % kObjectives;
  std::sort(members.begin(), members.end(), [axis](const Member& a, const Member& b) {
    return std::tie(a.point[axis], a.point) < std::tie(b.point[axis], b.point);
  });
  const auto middle = members.begin() + static_cast<std::ptrdiff_t>(members.size() / 2);
  const int low_child = static_cast<int>(nodes_.size());
  nodes_[index] = {node.box, low_child, axis, middle->point[axis], {}};
  nodes_.resize(nodes_.size() + 2);
  build(low_child, {members.begin(), middle}, (axis + 1) % kObjectives);
  build(low_child + 1, {middle, members.end()}, (axis + 1) % kObjectives);
}

std::vector<ParetoSet::Member> ParetoSet::members() const {
  std::vector<Member> all;
  all.reserve(size_);
  for (const Node& node : nodes_) all.insert(all.end(), node.members.begin(), node.members.end());
  return all;
}

const ParetoSet::Member& ParetoSet::at(std::size_t place) const {
  const Node* node = nodes_.data();
  for (; place >= node->members.size(); ++node) place -= node->members.size();
  return node->members[place];
}

std::vector<Point> ParetoSet::sample(std::size_t count) const {
  const std::size_t step = size_ / count + 1;
  std::vector<Point> points;
  std::size_t next = 0;
  for (const Node& node : nodes_) {
    for (; next < node.members.size(); next += step) points.push_back(node.members[next].point);
    next -= node.members.size();
  }
  return points;
}

std::vector<int> non_dominated(const std::vector<Point>& points) {
  ParetoSet set;
  std::vector<int> removed;
  for (std::size_t i = 0; i < points.size(); ++i) {
    if (!set.covers(points[i])) set.insert({points[i], static_cast<int>(i)}, removed);
  }
  std::vector<int> kept;
  for (const ParetoSet::Member& member : set.members()) kept.push_back(member.id);
  std::sort(kept.begin(), kept.end());
  return kept;
}

std::vector<Point> merge_near_values(std::vector<Point> points) {
  std::vector<int> order(points.size());
  std::iota(order.begin(), order.end(), 0);
  for (int k = 0; k < kObjectives && !points.empty(); ++k) {
    std::sort(order.begin(), order.end(), [&](int a, int b) { return points[a][k] < points[b][k]; });
    double previous = points[order[0]][k];
    double merged = previous;
    for (const int i : order) {
      const double value = points[i][k];
      if (value - previous > kEqualWithin * std::max(std::abs(value), std::abs(previous))) merged = value;
      previous = value;
      points[i][k] = merged;
    }
  }
  return points;
}

}  // namespace hubfront
