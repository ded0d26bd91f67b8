#include <cstdlib>

#include <Tpetra_Core.hpp>
#include <gtest/gtest.h>

#ifdef __SANITIZE_ADDRESS__
#include <sanitizer/lsan_interface.h>

// Open MPI's start-up library loses a few bytes on a thread of its own.
extern "C" const char* __lsan_default_suppressions() { return "leak:libpmix.so"; }
#endif

namespace {

Tpetra::ScopeGuard start(int* argc, char*** argv) {
#ifdef __SANITIZE_ADDRESS__
  const __lsan::ScopedDisabler whatMpiKeepsIsNoLeak;
#endif
  return {argc, argv};
}

int leaks() {
#ifdef __SANITIZE_ADDRESS__
  return __lsan_do_recoverable_leak_check();
#else
  return 0;
#endif
}

}  // namespace

int main(int argc, char** argv) {
  // RapidCheck must draw the same cases in every run and on every rank.
  setenv("RC_PARAMS", "seed=1", /*overwrite=*/0);
  const Tpetra::ScopeGuard scope = start(&argc, &argv);
  // Only the first rank lists every test; the others still print their failures.
  GTEST_FLAG_SET(brief, Tpetra::getDefaultComm()->getRank() != 0);
  testing::InitGoogleTest(&argc, argv);
  const int status = RUN_ALL_TESTS();
  return status != 0 ? status : leaks();
}
