#include "parent_flows.cuh"

#include "errors.cuh"
#include "warp.cuh"

namespace hubfront::cuda {
inline namespace HUBFRONT_RUNTIME {
namespace {

constexpr int kColumnThreads = 128;

struct FlowWork {
  ProblemView problem;
  MoveArrays arrays;
  ParentLayout layout;
  unsigned count;
};

/// One column of a matrix. An address is one product of two 32-bit numbers, which is one instruction on a
/// card.
template <class T>
class Column {
 public:
  __device__ __forceinline__ Column(const T* top, unsigned row_length)
      : top_(reinterpret_cast<const std::byte*>(top)), row_bytes_(row_length * sizeof(T)) {}

  __device__ __forceinline__ T operator[](unsigned row) const {
    return *reinterpret_cast<const T*>(top_ + static_cast<std::size_t>(row) * row_bytes_);
  }

 private:
  const std::byte* top_;
  unsigned row_bytes_;
};

/// A thread for each node of each parent sums the node's column of two matrices. Neighbouring threads read
/// neighbouring cells of one row, and neighbouring blocks the same columns, which so stay in the cache. A
/// Cell is a cell of RankingFlowView.
template <class Cell>
__global__ void __launch_bounds__(kColumnThreads) sum_parent_flows(const FlowWork work) {
  const ProblemView& problem = work.problem;
  const ClusterArrays& designs = work.arrays.parents;
  const int n = problem.nodes;
  const int p = problem.most_hubs;
  const std::size_t index = blockIdx.x % work.count;
  const int node = static_cast<int>(blockIdx.x / work.count * kColumnThreads + threadIdx.x);
  if (node >= n) return;
  std::byte* const tables = work.arrays.node_tables + index * work.layout.node_table_bytes;
  Parent parent = place_parent(problem, work.layout, tables, tables);  // It needs no hub table.
  parent.resize(designs.sizes[index]);
  auto* hub_flows = reinterpret_cast<Cell*>(cells_of(parent.hub_flows) + node * parent.pair_stride());
  Flow* inflow = designs.inflows + (index * p + designs.slots[index * n + node]) * p;
  for (int slot = parent.hub_count; slot < parent.pair_stride() / parent.directions; ++slot)
    hub_flows[slot] = {};

  const Gene* genes = designs.genes + index * n;
  const int* starts = designs.starts + index * (p + 1);
  const Column<Cell> cells(problem.ranking.flows.row<Cell>(0) + node, n);
  const Column<Flow> flows(problem.flows.row(0) + node, problem.flows.stride());
  const Gene* gene = genes;
  for (int slot = 0; slot < parent.hub_count; ++slot) {
    Cell cell_sum{};
    Flow flow_sum = 0;
    for (const Gene* end = genes + starts[slot + 1]; gene < end; ++gene) {
      cell_sum = cell_sum + cells[node_of(*gene)];
      flow_sum += flows[node_of(*gene)];
    }
    hub_flows[slot] = cell_sum;
    add_flow(inflow + slot, flow_sum);
  }
}

}  // namespace

void enqueue_parent_flows(const ProblemView& problem, const MoveArrays& arrays, int count,
                          cudaStream_t stream) {
  enqueue_index(problem, arrays.parents, count, stream);
  if (!sums_hop_flows(problem)) return;
  const int chunks = (problem.nodes + kColumnThreads - 1) / kColumnThreads;
  const FlowWork work{problem, arrays, parent_layout(problem), static_cast<unsigned>(count)};
  const auto kernel =
      problem.ranking.flows.directions() == 1 ? sum_parent_flows<float> : sum_parent_flows<FlowPair>;
  check(launch(kernel, {static_cast<unsigned>(count * chunks), kColumnThreads, 0}, stream, work),
        "building the tables of parents");
}

Kernels parent_flow_kernels() { return list_kernels(sum_parent_flows<float>, sum_parent_flows<FlowPair>); }

}  // namespace HUBFRONT_RUNTIME
}  // namespace hubfront::cuda
