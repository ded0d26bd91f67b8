// Errors of MUMPS that no small matrix provokes. This program's zmumps_c stands before MUMPS's.
#include <algorithm>

#include <dlfcn.h>

#include <gtest/gtest.h>
#include <zmumps_c.h>

#include "support/Distributed.hpp"
#include "support/Errors.hpp"
#include "support/Helmholtz.hpp"

namespace {

/// `job` fails with `code` until a factorization has had `cure` per cent of extra room.
struct Fault {
  int job = 0;
  int code = 0;
  int cure = 1000000;
} fault;

}  // namespace

extern "C" void zmumps_c(ZMUMPS_STRUC_C* data) {  // NOLINT(readability-*)
  reinterpret_cast<void (*)(ZMUMPS_STRUC_C*)>(dlsym(RTLD_NEXT, "zmumps_c"))(data);
  if (data->job == 2 && data->icntl[13] >= fault.cure) fault = {};
  if (data->job == fault.job) data->infog[0] = fault.code;
}

namespace Argand::test {
namespace {

Report solveWith(const Fault& injected, int grid = 20) {
  fault = injected;
  return Helmholtz(grid, 100, 10)
      .solve(ParameterList().set("Method", "direct").set("Precision", "double"));
}

class MumpsErrors : public testing::Test {
 protected:
  ~MumpsErrors() override { fault = {}; }
};

TEST_F(MumpsErrors, InTheSolveAreCuredByFactoringWithMoreRoom) {
  // The small matrix is gathered on one rank, and the large one is shared.
  for (const auto& [code, grid] : {std::pair(-14, 20), std::pair(-11, 270)}) {
    const Report report = solveWith({3, code, 50}, grid);
    EXPECT_TRUE(report.converged);
    EXPECT_EQ(report.iterations, 1);
    EXPECT_TRUE(fault.code == 0 || world()->getRank() > 0);
  }
}

TEST_F(MumpsErrors, ThatNoRoomCuresEndUnconverged) { EXPECT_FALSE(solveWith({3, -11}).converged); }

TEST_F(MumpsErrors, AreExplained) {
  EXPECT_THAT([] { solveWith({2, -40}); }, refuses<NumericalError>("not positive definite"));
  EXPECT_THAT([] { solveWith({1, -51}); }, refuses<NumericalError>("32-bit integers"));
  EXPECT_THAT([] { solveWith({2, -13}); }, refuses<NumericalError>("does not fit in memory"));
}

}  // namespace
}  // namespace Argand::test
