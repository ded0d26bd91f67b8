#include <Tpetra_Core.hpp>
#include <gtest/gtest.h>

int main(int argc, char** argv) {
  const Tpetra::ScopeGuard scope(&argc, &argv);
  // Only the first rank lists every test; the others still print their failures.
  GTEST_FLAG_SET(brief, Tpetra::getDefaultComm()->getRank() != 0);
  testing::InitGoogleTest(&argc, argv);
  return RUN_ALL_TESTS();
}
