#include <cstdlib>

#include <Tpetra_Core.hpp>
#include <gtest/gtest.h>

int main(int argc, char** argv) {
  // RapidCheck must draw the same cases in every run and on every rank.
  setenv("RC_PARAMS", "seed=1", /*overwrite=*/0);
  const Tpetra::ScopeGuard scope(&argc, &argv);
  // Only the first rank lists every test; the others still print their failures.
  GTEST_FLAG_SET(brief, Tpetra::getDefaultComm()->getRank() != 0);
  testing::InitGoogleTest(&argc, argv);
  return RUN_ALL_TESTS();
}
