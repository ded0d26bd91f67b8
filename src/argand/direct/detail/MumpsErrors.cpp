#include "argand/direct/detail/MumpsErrors.hpp"

#include "argand/core/detail/Collective.hpp"
#include "argand/core/detail/MemoryGuard.hpp"
#include "argand/core/detail/Text.hpp"

namespace Argand::detail {
namespace {

std::string explainMumps(int code, int detail) {
  if (code == -6 || code == -10) return "the matrix is singular";
  if (code == -40) {
    return "the matrix is not positive definite: its factorization met a negative or zero pivot";
  }
  if (code == -51) {
    return "the matrix's graph is too large for the 32-bit integers of MUMPS's ordering library; "
           "use an iterative method, or a MUMPS whose orderings have 64-bit integers";
  }
  if (mumpsLacksMemory(code)) {
    return "it does not fit in memory; use an iterative method or more nodes";
  }
  const std::string codes = text("MUMPS returned INFOG(1) = ", code, " and INFOG(2) = ", detail);
  if (code == -50) return "the ordering library failed, perhaps for lack of memory; " + codes;
  if (!mumpsLacksWorkspace(code)) return codes;
  return "pivoting needs many times the memory that the analysis foresaw; " + codes;
}

}  // namespace

bool mumpsLacksWorkspace(int code) {
  return code == -8 || code == -9 || code == -11 || code == -14 || code == -17 || code == -20;
}

bool mumpsLacksMemory(int code) {
  return code == -5 || code == -7 || code == mumpsAllocationFailed || code == -19;
}

void checkMumps(const char* phase, int code, int detail) {
  if (code >= 0) return;
  const std::string message = text("the sparse ", phase, " failed: ", explainMumps(code, detail));
  if (mumpsLacksMemory(code)) throw OutOfMemory(message);
  throw NumericalError(message);
}

void allocateOnAllRanks(const char* phase, MPI_Comm comm,
                        const std::function<void()>& allocations) {
  try {
    collectively(comm, allocations);
  } catch (const OutOfMemory&) {
    checkMumps(phase, mumpsAllocationFailed, 0);
  }
}

}  // namespace Argand::detail
