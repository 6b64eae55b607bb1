// The lane type of the CPU: as many doubles as the vectors of one instruction set hold. Included once for
// each.

using Doubles = hn::ScalableTag<double>;
using Words = hn::RebindToUnsigned<Doubles>;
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
HWY_INLINE PackMask operator==(Pack a, Pack b) { return hn::Eq(a.lanes, b.lanes); }
HWY_INLINE Pack choose(PackMask mask, Pack yes, Pack no) {
  return Pack(hn::IfThenElse(mask, yes.lanes, no.lanes));
}
HWY_INLINE Pack lane_max(Pack a, Pack b) { return Pack(hn::Max(a.lanes, b.lanes)); }
HWY_INLINE Pack lane_min(Pack a, Pack b) { return Pack(hn::Min(a.lanes, b.lanes)); }
HWY_INLINE Pack lane_sqrt(Pack x) { return Pack(hn::Sqrt(x.lanes)); }
HWY_INLINE Pack lane_floor(Pack x) { return Pack(hn::Floor(x.lanes)); }
HWY_INLINE bool any_lane(PackMask mask) { return !hn::AllFalse(Doubles(), mask); }

HWY_INLINE hn::Vec<Words> bits_of(Pack x) { return hn::BitCast(Words(), x.lanes); }
HWY_INLINE Pack from_bits(hn::Vec<Words> bits) { return Pack(hn::BitCast(Doubles(), bits)); }

HWY_INLINE Pack low_bits_as_exponent(Pack x) { return from_bits(hn::ShiftLeft<52>(bits_of(x))); }
HWY_INLINE Pack mantissa_of(Pack x) {
  return from_bits(
      hn::Or(hn::And(bits_of(x), hn::Set(Words(), kMantissaBits)), hn::Set(Words(), kBitsOfOne)));
}
HWY_INLINE Pack exponent_of(Pack x) {
  return from_bits(hn::Or(hn::ShiftRight<52>(bits_of(x)), hn::Set(Words(), kBitsOfTwoPow52))) -
         Pack(0x1p52 + 1023);
}

/// Copies a struct of doubles into one lane of the same struct of packs, or out of it.
template <template <class> class Fields>
HWY_INLINE void set_lane(Fields<Pack>& packs, int lane, const Fields<double>& values) {
  auto* to = reinterpret_cast<std::byte*>(&packs) + lane * sizeof(double);
  const auto* from = reinterpret_cast<const std::byte*>(&values);
#pragma GCC unroll 32
  for (std::size_t field = 0; field < sizeof(values) / sizeof(double); ++field) {
    std::memcpy(to + field * sizeof(Pack), from + field * sizeof(double), sizeof(double));
  }
}

HWY_INLINE double lane_of(const Pack& pack, int lane) {
  double value = 0;
  std::memcpy(&value, reinterpret_cast<const std::byte*>(&pack) + lane * sizeof(double), sizeof(double));
  return value;
}

// A namespace of their own keeps these apart from the same templates as compiled for plain doubles.
namespace packed {
#include "kernels/lane_math.inc"
#include "kernels/queue.inc"
// The two above are used by:
#include "kernels/outlook.inc"
}  // namespace packed
