#pragma once
// The values of INFOG(1), as "Error diagnostics" in the MUMPS manual lists them.

#include <functional>

#include <mpi.h>

namespace Argand::detail {

inline constexpr int mumpsAllocationFailed = -13;

/// Whether a factorization with a larger ICNTL(14) can cure the error.
bool mumpsLacksWorkspace(int code);

bool mumpsLacksMemory(int code);

/// Throws OutOfMemory or NumericalError if `code` is an error. `detail` is INFOG(2).
void checkMumps(const char* phase, int code, int detail);

/// Collective. If `allocations` fail on any rank, all throw as if MUMPS had lacked the memory.
void allocateOnAllRanks(const char* phase, MPI_Comm comm, const std::function<void()>& allocations);

}  // namespace Argand::detail
