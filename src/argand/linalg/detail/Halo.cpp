#include "argand/linalg/detail/Halo.hpp"

#include "argand/core/detail/Collective.hpp"

namespace Argand::detail {
namespace {

std::vector<Halo::Neighbour> neighbours(const std::vector<int>& counts) {
  std::vector<Halo::Neighbour> result;
  Index start = 0;
  for (int rank = 0; rank < static_cast<int>(counts.size()); ++rank) {
    if (counts[rank] > 0) result.push_back({rank, start, counts[rank]});
    start += counts[rank];
  }
  return result;
}

}  // namespace

Halo::Halo(Partition rows, std::vector<Offset> wanted)
    : partition(std::move(rows)), ghosts(std::move(wanted)) {
  const auto owned = [&](Offset row) { return partition.owns(row); };
  ghosts.erase(std::remove_if(ghosts.begin(), ghosts.end(), owned), ghosts.end());
  std::sort(ghosts.begin(), ghosts.end());
  ghosts.erase(std::unique(ghosts.begin(), ghosts.end()), ghosts.end());
  ghosts.shrink_to_fit();

  std::vector<int> counts(partition.ranks(), 0);
  std::vector<Index> rowsAtOwner;
  for (const Offset ghost : ghosts) {
    const int owner = partition.owner(ghost);
    ++counts[owner];
    rowsAtOwner.push_back(static_cast<Index>(ghost - partition.start(owner)));
  }
  owners = neighbours(counts);
  readers = neighbours(exchangeCounts(partition.comm(), counts));
  shared = toDevice("Argand::shared rows", exchange(partition.comm(), rowsAtOwner, counts));
}

Index Halo::localOf(Offset global) const {
  if (partition.owns(global)) return static_cast<Index>(global - partition.first());
  const auto ghost = std::lower_bound(ghosts.begin(), ghosts.end(), global);
  return partition.owned() + static_cast<Index>(ghost - ghosts.begin());
}

Array<Offset> Halo::globalColumns() const {
  const auto result = allocate<Offset>("Argand::global columns", size());
  const auto remote = toDevice("Argand::ghosts", ghosts);
  const Offset first = partition.first();
  const Index owned = partition.owned();
  forEach(
      "Argand::globalColumns", size(),
      KOKKOS_LAMBDA(Offset k) { result(k) = k < owned ? first + k : remote(k - owned); });
  return result;
}

template <class T>
HaloExchange<T>::HaloExchange(std::shared_ptr<const Halo> halo, int width)
    : halo_(std::move(halo)),
      width_(width),
      shared_(allocate<T>("Argand::shared values", halo_->shared.size() * width)),
      ghosts_(allocate<T>("Argand::ghost values", halo_->ghosts.size() * width)),
      hostShared_(Kokkos::create_mirror_view(shared_)),
      hostGhosts_(Kokkos::create_mirror_view(ghosts_)),
      requests_(halo_->owners.size() + halo_->readers.size(), MPI_REQUEST_NULL) {}

template <class T>
void HaloExchange<T>::post(const std::vector<Halo::Neighbour>& from, const HostArray& incoming,
                           const std::vector<Halo::Neighbour>& to, const HostArray& outgoing) {
  const auto rowBytes = static_cast<int>(width_ * sizeof(T));
  const Offset width = width_;
  MPI_Request* request = requests_.data();
  for (const auto& [rank, start, count] : from) {
    MPI_Irecv(incoming.data() + start * width, count * rowBytes, MPI_BYTE, rank, 0,
              halo_->partition.comm(), request++);
  }
  for (const auto& [rank, start, count] : to) {
    MPI_Isend(outgoing.data() + start * width, count * rowBytes, MPI_BYTE, rank, 0,
              halo_->partition.comm(), request++);
  }
}

template <class T>
void HaloExchange<T>::wait() {
  MPI_Waitall(static_cast<int>(requests_.size()), requests_.data(), MPI_STATUSES_IGNORE);
}

template <class T>
void HaloExchange<T>::start(const T* x) {
  if (requests_.empty()) return;
  const Index* rows = halo_->shared.data();
  T* packed = shared_.data();
  const Offset width = width_;
  forEach(
      "Argand::packHalo", halo_->shared.size(), KOKKOS_LAMBDA(Offset k) {
        for (int j = 0; j < width; ++j) packed[k * width + j] = x[rows[k] * width + j];
      });
  Kokkos::deep_copy(hostShared_, shared_);
  post(halo_->owners, hostGhosts_, halo_->readers, hostShared_);
}

template <class T>
const Array<T>& HaloExchange<T>::finish() {
  if (requests_.empty()) return ghosts_;
  wait();
  Kokkos::deep_copy(ghosts_, hostGhosts_);
  return ghosts_;
}

template <class T>
void HaloExchange<T>::addToOwners(const T* ghostValues, T* x) {
  if (requests_.empty()) return;
  Kokkos::deep_copy(hostGhosts_, Array<const T>(ghostValues, ghosts_.size()));
  post(halo_->readers, hostShared_, halo_->owners, hostGhosts_);
  wait();
  Kokkos::deep_copy(shared_, hostShared_);
  const Offset width = width_;
  // One reader's rows are distinct, so its kernel needs no atomics and the sum has a fixed order.
  for (const auto& reader : halo_->readers) {
    const Index* rows = halo_->shared.data() + reader.start;
    const T* values = shared_.data() + reader.start * width;
    forEach(
        "Argand::addToOwners", reader.count, KOKKOS_LAMBDA(Offset k) {
          for (int j = 0; j < width; ++j) x[rows[k] * width + j] += values[k * width + j];
        });
  }
}

template <class T>
void HaloExchange<T>::fillGhosts(const Array<T>& x) {
  start(x.data());
  Kokkos::deep_copy(slice(x, x.size() - ghosts_.size(), x.size()), finish());
}

template <class T>
Array<const T> HaloExchange<T>::extend(const Array<const T>& x) {
  start(x.data());
  finish();
  if (ghosts_.size() == 0) return x;
  const auto result = allocate<T>("Argand::extended", x.size() + ghosts_.size());
  Kokkos::deep_copy(slice(result, 0, x.size()), x);
  Kokkos::deep_copy(slice(result, x.size(), result.size()), ghosts_);
  return result;
}

template class HaloExchange<float>;
template class HaloExchange<double>;
template class HaloExchange<Offset>;

}  // namespace Argand::detail
