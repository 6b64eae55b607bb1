#include "cli/mpi_ranks.hpp"

#ifdef HUBFRONT_HAS_MPI
#include <mpi.h>
#endif

#include <chrono>
#include <cstring>
#include <functional>
#include <list>
#include <thread>
#include <tuple>

#include "hubfront/error.hpp"

namespace hubfront::cli {

#ifdef HUBFRONT_HAS_MPI
namespace {

/// A message has the kind of its letter as its tag, and the number of the batch after its bytes.
class MpiLine final : public Line {
 public:
  explicit MpiLine(int other_rank) : other_(other_rank) {}
  MpiLine(const MpiLine&) = delete;
  MpiLine& operator=(const MpiLine&) = delete;
  /// A rank that is lost takes no more letters, so this waits only briefly.
  ~MpiLine() override {
    const auto end = std::chrono::steady_clock::now() + std::chrono::milliseconds(200);
    while (!MpiLine::is_flushed() && std::chrono::steady_clock::now() < end) std::this_thread::yield();
    for (Transfer& transfer : leaving_) MPI_Request_free(&transfer.request);
  }

  void post(Letter letter) override {
    const std::span<const std::byte> number = std::as_bytes(std::span(&letter.batch, 1));
    letter.bytes.insert(letter.bytes.end(), number.begin(), number.end());
    Transfer& transfer = leaving_.emplace_back(Transfer{std::move(letter)});
    const Bytes& bytes = transfer.letter.bytes;
    MPI_Isend(bytes.data(), static_cast<int>(bytes.size()), MPI_BYTE, other_, transfer.letter.kind,
              MPI_COMM_WORLD, &transfer.request);
  }

  bool is_flushed() override {
    leaving_.remove_if(std::mem_fn(&Transfer::is_done));
    return leaving_.empty();
  }

  std::optional<Letter> poll() override {
    std::ignore = is_flushed();
    if (!arriving_) begin_to_receive();
    if (!arriving_ || !arriving_->is_done()) return std::nullopt;
    Letter letter = std::move(arriving_->letter);
    arriving_.reset();
    const std::size_t size = letter.bytes.size() - sizeof(letter.batch);
    std::memcpy(&letter.batch, &letter.bytes[size], sizeof(letter.batch));
    letter.bytes.resize(size);
    return letter;
  }

 private:
  struct Transfer {
    Letter letter;
    MPI_Request request = MPI_REQUEST_NULL;

    bool is_done() {
      int done = 0;
      MPI_Test(&request, &done, MPI_STATUS_IGNORE);
      return done != 0;
    }
  };

  void begin_to_receive() {
    int has_come = 0;
    MPI_Status status;
    MPI_Iprobe(other_, MPI_ANY_TAG, MPI_COMM_WORLD, &has_come, &status);
    if (has_come == 0) return;
    int size = 0;
    MPI_Get_count(&status, MPI_BYTE, &size);
    Transfer& transfer =
        arriving_.emplace(Transfer{{static_cast<Letter::Kind>(status.MPI_TAG), 0, Bytes(size)}});
    MPI_Irecv(transfer.letter.bytes.data(), size, MPI_BYTE, other_, status.MPI_TAG, MPI_COMM_WORLD,
              &transfer.request);
  }

  int other_;
  std::list<Transfer> leaving_;
  std::optional<Transfer> arriving_;
};

}  // namespace

std::vector<std::unique_ptr<Line>> MpiRanks::lines() const {
  std::vector<std::unique_ptr<Line>> all;
  for (int other = 0; has_mpi_ && other < size; ++other) {
    if ((rank == 0) != (other == 0)) all.push_back(std::make_unique<MpiLine>(other));
  }
  return all;
}

MpiRanks::MpiRanks(const Launch& launch) : Ranks(launch) {
  if (!serves_mpi || size == 1) return;  // Starting MPI for one process would only cost time.
  int provided = 0;
  int joined = 0;
  MPI_Init_thread(nullptr, nullptr, MPI_THREAD_FUNNELED, &provided);
  MPI_Comm_size(MPI_COMM_WORLD, &joined);
  // Under the launcher of another MPI, each process believes that it is alone.
  has_mpi_ = joined >= size;
  if (!has_mpi_) {
    MPI_Finalize();
    return;
  }
  size = joined;
  MPI_Comm_rank(MPI_COMM_WORLD, &rank);
  MPI_Comm machine = MPI_COMM_NULL;
  MPI_Comm_split_type(MPI_COMM_WORLD, MPI_COMM_TYPE_SHARED, rank, MPI_INFO_NULL, &machine);
  MPI_Comm_rank(machine, &local_rank);
  MPI_Comm_size(machine, &local_size);
  MPI_Comm_free(&machine);
}

MpiRanks::~MpiRanks() {
  if (has_mpi_) MPI_Finalize();
}

int MpiRanks::greatest(int value) const {
  if (!has_mpi_) return value;
  // A blocking call would spin, and take a core from the ranks that still have timed runs to do.
  MPI_Request request = MPI_REQUEST_NULL;
  MPI_Iallreduce(MPI_IN_PLACE, &value, 1, MPI_INT, MPI_MAX, MPI_COMM_WORLD, &request);
  for (int done = 0; done == 0; std::this_thread::sleep_for(std::chrono::milliseconds(5)))
    MPI_Test(&request, &done, MPI_STATUS_IGNORE);
  return value;
}

#else

MpiRanks::MpiRanks(const Launch& launch) : Ranks(launch) {
  if (size == 0) {
    throw InputError(
        "this launcher tells the number of ranks only to MPI, which this hubfront was built without; use "
        "mpirun or srun, or install MPI and build hubfront again");
  }
}

MpiRanks::~MpiRanks() = default;

int MpiRanks::greatest(int value) const { return value; }

std::vector<std::unique_ptr<Line>> MpiRanks::lines() const { return {}; }

#endif

}  // namespace hubfront::cli
