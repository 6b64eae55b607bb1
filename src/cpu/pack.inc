// The lane type of the CPU: as many doubles as the vectors of one instruction set hold. Included once for
// each.

using Doubles = hn::ScalableTag<double>;
constexpr int kLanes = static_cast<int>(hn::MaxLanes(Doubles()));

struct Pack {
  hn::Vec<Doubles> lanes;

  Pack() = default;
  HWY_INLINE explicit Pack(hn::Vec<Doubles> vector) : lanes(vector) {}
  HWY_INLINE explicit Pack(double value) : lanes(hn::Set(Doubles(), value)) {}
};
using PackMask = hn::Mask<Doubles>;

HWY_INLINE Pack operator+(Pack a, Pack b) { return Pack(hn::Add(a.lanes, b.lanes)); }
HWY_INLINE Pack operator-(Pack a, Pack b) { return Pack(hn::Sub(a.lanes, b.lanes)); }
HWY_INLINE Pack operator*(Pack a, Pack b) { return Pack(hn::Mul(a.lanes, b.lanes)); }
HWY_INLINE Pack operator/(Pack a, Pack b) { return Pack(hn::Div(a.lanes, b.lanes)); }
HWY_INLINE PackMask operator<(Pack a, Pack b) { return hn::Lt(a.lanes, b.lanes); }
HWY_INLINE PackMask operator<=(Pack a, Pack b) { return hn::Le(a.lanes, b.lanes); }
HWY_INLINE Pack choose(PackMask mask, Pack yes, Pack no) {
  return Pack(hn::IfThenElse(mask, yes.lanes, no.lanes));
}
HWY_INLINE Pack lane_max(Pack a, Pack b) { return Pack(hn::Max(a.lanes, b.lanes)); }
HWY_INLINE Pack lane_min(Pack a, Pack b) { return Pack(hn::Min(a.lanes, b.lanes)); }
HWY_INLINE Pack lane_sqrt(Pack x) { return Pack(hn::Sqrt(x.lanes)); }
HWY_INLINE Pack lane_floor(Pack x) { return Pack(hn::Floor(x.lanes)); }
HWY_INLINE bool any_lane(PackMask mask) { return !hn::AllFalse(Doubles(), mask); }

// A namespace of their own keeps these apart from the same templates as compiled for plain doubles.
namespace packed {
#include "engine/rules/queue.inc"
}  // namespace packed
