#include "argand/io/detail/SharedOutput.hpp"

#include "argand/core/detail/Collective.hpp"

namespace Argand::detail {
namespace {

constexpr std::size_t pieceBytes = std::size_t{1} << 20;
enum Tag : int { MoreFollows, LastPiece };

}  // namespace

SharedOutput::SharedOutput(MPI_Comm comm, const std::string& path) {
  collectively(comm, [&] {
    if (rankOf(comm) == 0) file_.emplace(path);
  });
  MPI_Comm_dup(comm, &comm_);
}

SharedOutput::~SharedOutput() { MPI_Comm_free(&comm_); }

void SharedOutput::writeOnce(const std::string& text) {
  if (file_) file_->write(text);
}

void SharedOutput::writeInRankOrder(std::size_t count,
                                    const std::function<void(std::size_t, std::string&)>& append) {
  std::string piece;
  std::size_t next = 0;
  do {
    piece.clear();
    while (next < count && piece.size() < pieceBytes) append(next++, piece);
    if (file_) {
      file_->write(piece);
    } else {
      // Synchronous, so that the first rank never buffers what it has not asked for.
      MPI_Ssend(piece.data(), static_cast<int>(piece.size()), MPI_CHAR, 0,
                next < count ? MoreFollows : LastPiece, comm_);
    }
  } while (next < count);
  if (!file_) return;

  for (int source = 1; source < sizeOf(comm_);) {
    MPI_Status status;
    MPI_Probe(source, MPI_ANY_TAG, comm_, &status);
    int length = 0;
    MPI_Get_count(&status, MPI_CHAR, &length);
    piece.resize(length);
    MPI_Recv(piece.data(), length, MPI_CHAR, source, status.MPI_TAG, comm_, MPI_STATUS_IGNORE);
    file_->write(piece);
    if (status.MPI_TAG == LastPiece) ++source;
  }
}

void SharedOutput::commit() {
  collectively(comm_, [&] {
    if (file_) file_->commit();
  });
}

}  // namespace Argand::detail
