// The operations of engine/portable/lanes.hpp for a vector of N lanes.
//
// They use the vector extension of GCC and Clang, whose operators let the kernels read like plain arithmetic.
#pragma once

#include <bit>
#include <type_traits>
#include <utility>

#include "engine/portable/lanes.hpp"

#ifdef __SSE2__
#include <immintrin.h>
#endif

namespace hubfront {

template <class T, int N>
using NativeVector __attribute__((vector_size(sizeof(T) * N))) = T;

template <int N>
struct alignas(4 * N) LaneMask {
  using Native = NativeVector<int, N>;
  Native bits;  ///< All ones where the condition holds.

  LaneMask() = default;
  HUBFRONT_KERNEL LaneMask(bool condition) : bits(Native{} - static_cast<int>(condition)) {}
  HUBFRONT_KERNEL explicit LaneMask(const Native& native) : bits(native) {}

  HUBFRONT_KERNEL friend LaneMask operator&&(const LaneMask& a, const LaneMask& b) {
    return LaneMask(a.bits & b.bits);
  }
  HUBFRONT_KERNEL friend LaneMask operator||(const LaneMask& a, const LaneMask& b) {
    return LaneMask(a.bits | b.bits);
  }
  HUBFRONT_KERNEL friend LaneMask operator!(const LaneMask& a) { return LaneMask(~a.bits); }

  /// Bit l is set if the condition holds in lane l.
  [[nodiscard]] HUBFRONT_KERNEL unsigned lanes() const {
#ifdef __AVX2__
    if constexpr (N == 8) return _mm256_movemask_ps(__m256(bits));
#endif
#ifdef __SSE2__
    if constexpr (N == 4) return _mm_movemask_ps(__m128(bits));
#endif
    unsigned found = 0;
    for (int lane = 0; lane < N; ++lane) found |= (bits[lane] & 1U) << lane;
    return found;
  }
};

/// N ints or floats. A plain number converts to the vector that has it in every lane.
template <class T, int N>
struct alignas(4 * N) Lanes {
  using Native = NativeVector<T, N>;
  using Mask = LaneMask<N>;
  Native values;

  Lanes() = default;
  HUBFRONT_KERNEL Lanes(T value) : values(value - Native{}) {}
  HUBFRONT_KERNEL explicit Lanes(const Native& native) : values(native) {}

// NOLINTBEGIN(bugprone-macro-parentheses): the arguments are a type and an operator.
#define HUBFRONT_LANE_OPERATOR(Result, op)                                    \
  HUBFRONT_KERNEL friend Result operator op(const Lanes& a, const Lanes& b) { \
    return Result(a.values op b.values);                                      \
  }
  // NOLINTEND(bugprone-macro-parentheses)
  HUBFRONT_LANE_OPERATOR(Lanes, +)
  HUBFRONT_LANE_OPERATOR(Lanes, -)
  HUBFRONT_LANE_OPERATOR(Lanes, *)
  HUBFRONT_LANE_OPERATOR(Lanes, /)
  HUBFRONT_LANE_OPERATOR(Lanes, &)
  HUBFRONT_LANE_OPERATOR(Lanes, |)
  HUBFRONT_LANE_OPERATOR(Mask, <)
  HUBFRONT_LANE_OPERATOR(Mask, <=)
  HUBFRONT_LANE_OPERATOR(Mask, >)
  HUBFRONT_LANE_OPERATOR(Mask, ==)
  HUBFRONT_LANE_OPERATOR(Mask, !=)
#undef HUBFRONT_LANE_OPERATOR
  HUBFRONT_KERNEL friend Lanes operator>>(const Lanes& a, int bits) { return Lanes(a.values >> bits); }
  HUBFRONT_KERNEL friend Lanes operator<<(const Lanes& a, int bits) { return Lanes(a.values << bits); }

  // One instruction does just what the plain expression says, but GCC often takes two.
  HUBFRONT_KERNEL friend Lanes lane_max(const Lanes& a, const Lanes& b) {
#ifdef __AVX2__
    if constexpr (N == 8 && std::is_same_v<T, float>) return Lanes(_mm256_max_ps(a.values, b.values));
#endif
    return Lanes(a.values > b.values ? a.values : b.values);
  }
  HUBFRONT_KERNEL friend Lanes lane_min(const Lanes& a, const Lanes& b) {
#ifdef __AVX2__
    if constexpr (N == 8 && std::is_same_v<T, float>) return Lanes(_mm256_min_ps(a.values, b.values));
#endif
    return Lanes(a.values < b.values ? a.values : b.values);
  }
  HUBFRONT_KERNEL friend Lanes pick(const Mask& condition, const Lanes& yes, const Lanes& no) {
    return Lanes(condition.bits < 0 ? yes.values : no.values);
  }
  HUBFRONT_KERNEL friend T lane_of(const Lanes& x, int lane) { return x.values[lane]; }
  HUBFRONT_KERNEL friend void read_lanes(const T* first, Lanes& lanes) {
    std::memcpy(&lanes.values, first, sizeof(Native));
  }
  HUBFRONT_KERNEL friend void write_lanes(T* first, const Lanes& lanes) {
    std::memcpy(first, &lanes.values, sizeof(Native));
  }
};

template <class T, int N>
struct LaneTypes<Lanes<T, N>> {
  using Floats = Lanes<float, N>;
  using Mask = LaneMask<N>;
  static constexpr int kCount = N;
};

template <int N>
HUBFRONT_KERNEL bool any_lane(const LaneMask<N>& condition) {
  return condition.lanes() != 0;
}

template <int N>
HUBFRONT_KERNEL Lanes<float, N> to_float(const Lanes<int, N>& x) {
  return Lanes<float, N>(__builtin_convertvector(x.values, NativeVector<float, N>));
}
template <int N>
HUBFRONT_KERNEL Lanes<int, N> to_int(const Lanes<float, N>& x) {
  return Lanes<int, N>(__builtin_convertvector(x.values, NativeVector<int, N>));
}
template <int N>
HUBFRONT_KERNEL Lanes<int, N> bits_of(const Lanes<float, N>& x) {
  return Lanes<int, N>(reinterpret_cast<NativeVector<int, N>>(x.values));
}
template <int N>
HUBFRONT_KERNEL Lanes<float, N> float_with_bits(const Lanes<int, N>& bits) {
  return Lanes<float, N>(reinterpret_cast<NativeVector<float, N>>(bits.values));
}
template <int N>
HUBFRONT_KERNEL Lanes<float, N> lane_sqrt(const Lanes<float, N>& x) {
  Lanes<float, N> roots;
  for (int lane = 0; lane < N; ++lane) roots.values[lane] = sqrtf(x.values[lane]);
  return roots;
}

template <int N>
HUBFRONT_KERNEL float sum_by_halves(const Lanes<float, N>& x) {
  static_assert(N == 4 || N == 8);
  NativeVector<float, 4> four{x.values[0], x.values[1], x.values[2], x.values[3]};
  if constexpr (N == 8) four += NativeVector<float, 4>{x.values[4], x.values[5], x.values[6], x.values[7]};
  four += NativeVector<float, 4>{four[2], four[3], four[2], four[3]};
  return four[0] + four[1];
}

/// Lane l gets the value of lane l + kSteps, counted round the vector.
template <int kSteps = 1, class T, int N>
HUBFRONT_KERNEL Lanes<T, N> rotate_lanes(const Lanes<T, N>& x) {
  return [&]<std::size_t... L>(std::index_sequence<L...> /*lanes*/) {
#ifdef __clang__
    return Lanes<T, N>(__builtin_shufflevector(x.values, x.values, ((L + kSteps) % N)...));
#else
    return Lanes<T, N>(__builtin_shuffle(x.values, NativeVector<int, N>{((L + kSteps) % N)...}));
#endif
  }
  (std::make_index_sequence<N>());
}

template <class T, int N>
HUBFRONT_KERNEL T least_lane(Lanes<T, N> x) {
  if constexpr (N == 8) x = lane_min(x, rotate_lanes<4>(x));
  x = lane_min(x, rotate_lanes<2>(x));
  return lane_min(x, rotate_lanes<1>(x)).values[0];
}

template <int N, class Compute>
HUBFRONT_KERNEL Lanes<float, N> where(const LaneMask<N>& condition, const Compute& compute) {
  float results[N] = {};
  for (unsigned left = condition.lanes(); left != 0; left &= left - 1) {
    const int lane = std::countr_zero(left);
    results[lane] = compute(lane);
  }
  Lanes<float, N> lanes;
  read_lanes(results, lanes);
  return lanes;
}

namespace gathering {

/// The lanes of a vector in memory, from where they are cheaper to read one by one than from a register.
template <int N>
struct Spilled {
  HUBFRONT_KERNEL explicit Spilled(const Lanes<int, N>& lanes) {
    std::memcpy(values, &lanes.values, sizeof(values));
    asm("" : "+m"(values));
  }
  alignas(4 * N) std::uint32_t values[N];
};

/// Within each group of four lanes, the lanes I0 to I3 of the eight that `a` and `b` have there.
template <int I0, int I1, int I2, int I3, class T, int N, std::size_t... L>
HUBFRONT_KERNEL Lanes<T, N> shuffle(const Lanes<T, N>& a, const Lanes<T, N>& b,
                                    std::index_sequence<L...> /*lanes*/) {
  constexpr int kFrom[] = {I0, I1, I2, I3};
#ifdef __clang__
  return Lanes<T, N>(
      __builtin_shufflevector(a.values, b.values, (L / 4 * 4 + kFrom[L % 4] % 4 + kFrom[L % 4] / 4 * N)...));
#else
  return Lanes<T, N>(__builtin_shuffle(
      a.values, b.values, NativeVector<int, N>{(L / 4 * 4 + kFrom[L % 4] % 4 + kFrom[L % 4] / 4 * N)...}));
#endif
}

/// Four words of the row of lane `lane`, followed by those of lane `lane + 4` if there are eight lanes.
template <class T, int N>
HUBFRONT_KERNEL Lanes<T, N> read_rows(const std::byte* table, const Spilled<N>& offsets, int lane) {
  Lanes<T, N> rows;
#ifdef __AVX2__
  if constexpr (N == 8) {
    const auto* low = reinterpret_cast<const __m128_u*>(table + offsets.values[lane]);
    const auto* high = reinterpret_cast<const __m128_u*>(table + offsets.values[lane + 4]);
    return Lanes<T, N>(NativeVector<T, N>(_mm256_insertf128_ps(_mm256_castps128_ps256(*low), *high, 1)));
  }
#endif
  for (int half = 0; half < N / 4; ++half)
    std::memcpy(reinterpret_cast<T*>(&rows.values) + 4 * half, table + offsets.values[lane + 4 * half],
                4 * sizeof(T));
  return rows;
}

/// Reads four words of each lane's row, and transposes them so that each vector holds one word of all rows.
template <class T, int N>
HUBFRONT_KERNEL void transpose(const std::byte* table, const Spilled<N>& offsets, Lanes<T, N>* words) {
  constexpr auto kAll = std::make_index_sequence<N>();
  const Lanes<T, N> a = read_rows<T>(table, offsets, 0);
  const Lanes<T, N> b = read_rows<T>(table, offsets, 1);
  const Lanes<T, N> c = read_rows<T>(table, offsets, 2);
  const Lanes<T, N> d = read_rows<T>(table, offsets, 3);
  const Lanes<T, N> ab_front = shuffle<0, 4, 1, 5>(a, b, kAll);
  const Lanes<T, N> cd_front = shuffle<0, 4, 1, 5>(c, d, kAll);
  const Lanes<T, N> ab_back = shuffle<2, 6, 3, 7>(a, b, kAll);
  const Lanes<T, N> cd_back = shuffle<2, 6, 3, 7>(c, d, kAll);
  words[0] = shuffle<0, 1, 4, 5>(ab_front, cd_front, kAll);
  words[1] = shuffle<2, 3, 6, 7>(ab_front, cd_front, kAll);
  words[2] = shuffle<0, 1, 4, 5>(ab_back, cd_back, kAll);
  words[3] = shuffle<2, 3, 6, 7>(ab_back, cd_back, kAll);
}

#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wmissing-braces"
/// The words fill the members of the row in order, and those of its nested structs too.
template <class Row, class Word, std::size_t... W>
HUBFRONT_KERNEL Row row_of(const Word* words, std::index_sequence<W...> /*words*/) {
  return {words[W]...};
}
#pragma GCC diagnostic pop

template <class T, int N, class Read, std::size_t... L>
HUBFRONT_KERNEL Lanes<T, N> read_each(const Spilled<N>& indices, const Read& read,
                                      std::index_sequence<L...> /*lanes*/) {
  return Lanes<T, N>(NativeVector<T, N>{read(indices.values[L])...});
}

}  // namespace gathering

template <template <class> class Row, class T, int N>
HUBFRONT_KERNEL Row<Lanes<T, N>> gather(const Row<T>* table, const Lanes<int, N>& index) {
  constexpr std::size_t kWords = sizeof(Row<Lanes<T, N>>) / sizeof(Lanes<T, N>);
  constexpr std::size_t kQuads = (kWords + 3) / 4;
  static_assert(std::is_standard_layout_v<Row<T>> && sizeof(Row<T>) == kQuads * 4 * sizeof(T),
                "a row has only members of its template's type, and is padded to a multiple of four of them");
  const gathering::Spilled<N> offsets(index * static_cast<int>(sizeof(Row<T>)));
  Lanes<T, N> words[4 * kQuads];
#pragma GCC unroll 4
  for (std::size_t quad = 0; quad < kQuads; ++quad)
    gathering::transpose(reinterpret_cast<const std::byte*>(table) + 16 * quad, offsets, words + 4 * quad);
  return gathering::row_of<Row<Lanes<T, N>>>(words, std::make_index_sequence<kWords>());
}

/// Starts to bring the rows that a gather will read into the cache.
template <class Row, int N>
HUBFRONT_KERNEL void prefetch(const Row* table, const Lanes<int, N>& index) {
  const gathering::Spilled<N> offsets(index * static_cast<int>(sizeof(Row)));
  for (const std::uint32_t offset : offsets.values)
    __builtin_prefetch(reinterpret_cast<const std::byte*>(table) + offset);
}

template <int N, class Read>
HUBFRONT_KERNEL auto look_up(const Lanes<int, N>& index, const Read& read) {
  return gathering::read_each<decltype(read(0))>(gathering::Spilled<N>(index), read,
                                                 std::make_index_sequence<N>());
}

}  // namespace hubfront
