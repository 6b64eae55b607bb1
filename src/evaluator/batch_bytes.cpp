#include "evaluator/batch_bytes.hpp"

#include <algorithm>
#include <array>
#include <type_traits>

namespace hubfront {
namespace {

// Each list of members serves both for writing and for reading.

template <class Copy>
void work_members(DesignBatch& batch, Copy& copy) {
  copy(batch.genes);
}
template <class Copy>
void work_members(MoveBatch& batch, Copy& copy) {
  SowingBatch& sown = batch.sowing;
  copy(batch.genes, batch.walks, batch.moves, batch.archive_capacity, batch.sweeps, sown.sowings, sown.donors,
       sown.least_hubs, sown.most_hubs, sown.site_status, sown.tried, sown.changes);
}
template <class Copy>
void work_members(RegionBatch& batch, Copy& copy) {
  copy(batch.rebuilds, batch.genes, batch.hubs, batch.prices);
}

template <class Copy>
void result_members(DesignBatch& batch, Copy& copy) {
  copy(batch.scores);
}
template <class Copy>
void result_members(MoveBatch& batch, Copy& copy) {
  copy(batch.move_deltas, batch.results, batch.archived_scores, batch.archived_genes);
}
template <class Copy>
void result_members(RegionBatch& batch, Copy& copy) {
  copy(batch.rounds, batch.genes);
}

/// Passes the bytes of plain values, and of vectors of them, to `Stream::pass`.
template <class Stream>
struct MemberCopier : Stream {
  template <class... Members>
  void operator()(Members&... members) {
    (copy(members), ...);
  }
  template <class T>
  void copy(T& value) {
    static_assert(std::is_trivially_copyable_v<T>);
    this->pass(std::as_writable_bytes(std::span(&value, 1)));
  }
  template <class T>
  void copy(std::vector<T>& values) {
    static_assert(std::is_trivially_copyable_v<T>);
    std::size_t count = values.size();
    copy(count);
    values.resize(count);
    this->pass(std::as_writable_bytes(std::span(values)));
  }
};

struct ByteSink {
  Bytes bytes;
  void pass(std::span<const std::byte> more) {
    bytes.resize(bytes.size() + more.size());
    std::ranges::copy(more, std::span(bytes).last(more.size()).begin());
  }
};

struct ByteSource {
  std::span<const std::byte> left;
  void pass(std::span<std::byte> target) {
    if (target.size() > left.size()) throw std::logic_error("a batch has come with too few bytes");
    std::copy_n(left.begin(), target.size(), target.begin());
    left = left.subspan(target.size());
  }
};

}  // namespace

Bytes work_bytes(Batch batch) {
  MemberCopier<ByteSink> sink;
  std::size_t kind = batch.index();
  sink(kind);
  std::visit([&](auto* work) { work_members(*work, sink); }, batch);
  return std::move(sink.bytes);
}

OwnedBatch read_work(std::span<const std::byte> bytes) {
  MemberCopier<ByteSource> source{{bytes}};
  std::size_t kind = 0;
  source(kind);
  OwnedBatch batch = std::array<OwnedBatch, 3>{DesignBatch(), MoveBatch(), RegionBatch()}.at(kind);
  std::visit([&](auto& work) { work_members(work, source); }, batch);
  return batch;
}

Bytes result_bytes(Batch batch) {
  MemberCopier<ByteSink> sink;
  std::visit([&](auto* work) { result_members(*work, sink); }, batch);
  return std::move(sink.bytes);
}

void read_results(std::span<const std::byte> bytes, Batch batch) {
  MemberCopier<ByteSource> source{{bytes}};
  std::visit([&](auto* work) { result_members(*work, source); }, batch);
}

}  // namespace hubfront
