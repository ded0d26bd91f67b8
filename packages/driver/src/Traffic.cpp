// Counts through MPI's profiling interface. Each call goes on to the next definition of its own
// name and not to PMPI, so a profiler that the user preloads still sees it.

#include "Traffic.hpp"

#include <dlfcn.h>

#include <mpi.h>

namespace {

Argand::Driver::Traffic traffic;

}  // namespace

std::optional<Argand::Driver::Traffic> Argand::Driver::trafficSoFar() {
  return ARGAND_COUNT_TRAFFIC != 0 ? std::optional(traffic) : std::nullopt;
}

#if ARGAND_COUNT_TRAFFIC

namespace {

/// Some MPIs route a Fortran call through C, where it must not count again.
bool isInsideCall = false;

template <auto Own, class... Arguments>
auto forward(const char* name, double& counter, Arguments... arguments) {
  static const auto next = reinterpret_cast<decltype(Own)>(dlsym(RTLD_NEXT, name));
  struct Scope {
    bool wasInside = isInsideCall;
    ~Scope() { isInsideCall = wasInside; }
  } const scope;
  counter += scope.wasInside ? 0 : 1;
  isInsideCall = true;
  return next(arguments...);
}

}  // namespace

// NOLINTBEGIN(readability-identifier-naming,readability-inconsistent-declaration-parameter-name,bugprone-macro-parentheses)
#define ARGAND_COUNT(Result, name, counter, parameters, ...) \
  extern "C" Result name parameters { return forward<name>(#name, traffic.counter, __VA_ARGS__); }

using In = const void*;
using Out = void*;
using Type = MPI_Datatype;
using Counts = const int*;

// clang-format off
ARGAND_COUNT(int, MPI_Send, messages,
             (In a, int b, Type c, int d, int e, MPI_Comm f), a, b, c, d, e, f)
ARGAND_COUNT(int, MPI_Isend, messages,
             (In a, int b, Type c, int d, int e, MPI_Comm f, MPI_Request* g), a, b, c, d, e, f, g)
ARGAND_COUNT(int, MPI_Allreduce, reductions,
             (In a, Out b, int c, Type d, MPI_Op e, MPI_Comm f), a, b, c, d, e, f)
ARGAND_COUNT(int, MPI_Iallreduce, reductions,
             (In a, Out b, int c, Type d, MPI_Op e, MPI_Comm f, MPI_Request* g), a, b, c, d, e, f, g)
ARGAND_COUNT(int, MPI_Reduce, reductions,
             (In a, Out b, int c, Type d, MPI_Op e, int f, MPI_Comm g), a, b, c, d, e, f, g)
ARGAND_COUNT(int, MPI_Barrier, otherCollectives, (MPI_Comm a), a)
ARGAND_COUNT(int, MPI_Bcast, otherCollectives,
             (Out a, int b, Type c, int d, MPI_Comm e), a, b, c, d, e)
ARGAND_COUNT(int, MPI_Allgather, otherCollectives,
             (In a, int b, Type c, Out d, int e, Type f, MPI_Comm g), a, b, c, d, e, f, g)
ARGAND_COUNT(int, MPI_Allgatherv, otherCollectives,
             (In a, int b, Type c, Out d, Counts e, Counts f, Type g, MPI_Comm h),
             a, b, c, d, e, f, g, h)
ARGAND_COUNT(int, MPI_Alltoall, otherCollectives,
             (In a, int b, Type c, Out d, int e, Type f, MPI_Comm g), a, b, c, d, e, f, g)
ARGAND_COUNT(int, MPI_Alltoallv, otherCollectives,
             (In a, Counts b, Counts c, Type d, Out e, Counts f, Counts g, Type h, MPI_Comm i),
             a, b, c, d, e, f, g, h, i)
ARGAND_COUNT(int, MPI_Gatherv, otherCollectives,
             (In a, int b, Type c, Out d, Counts e, Counts f, Type g, int h, MPI_Comm i),
             a, b, c, d, e, f, g, h, i)
ARGAND_COUNT(int, MPI_Scatterv, otherCollectives,
             (In a, Counts b, Counts c, Type d, Out e, int f, Type g, int h, MPI_Comm i),
             a, b, c, d, e, f, g, h, i)

// MUMPS calls from Fortran, which passes addresses and adds one for the status.
ARGAND_COUNT(void, mpi_send_, messages,
             (In a, In b, In c, In d, In e, In f, Out g), a, b, c, d, e, f, g)
ARGAND_COUNT(void, mpi_isend_, messages,
             (In a, In b, In c, In d, In e, In f, Out g, Out h), a, b, c, d, e, f, g, h)
ARGAND_COUNT(void, mpi_allreduce_, reductions,
             (In a, Out b, In c, In d, In e, In f, Out g), a, b, c, d, e, f, g)
ARGAND_COUNT(void, mpi_reduce_, reductions,
             (In a, Out b, In c, In d, In e, In f, In g, Out h), a, b, c, d, e, f, g, h)
ARGAND_COUNT(void, mpi_barrier_, otherCollectives, (In a, Out b), a, b)
ARGAND_COUNT(void, mpi_bcast_, otherCollectives,
             (Out a, In b, In c, In d, In e, Out f), a, b, c, d, e, f)
ARGAND_COUNT(void, mpi_gather_, otherCollectives,
             (In a, In b, In c, Out d, In e, In f, In g, In h, Out i), a, b, c, d, e, f, g, h, i)
ARGAND_COUNT(void, mpi_alltoall_, otherCollectives,
             (In a, In b, In c, Out d, In e, In f, In g, Out h), a, b, c, d, e, f, g, h)
// clang-format on
// NOLINTEND(readability-identifier-naming,readability-inconsistent-declaration-parameter-name,bugprone-macro-parentheses)

#endif
