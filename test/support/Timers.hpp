#pragma once

#include <Teuchos_TimeMonitor.hpp>

namespace Argand::test {

/// How often this process has coarsened a level or analysed a matrix for factorization.
inline int symbolicSteps() {
  int calls = 0;
  for (const char* name : {"Argand: coarsen", "Argand: direct analysis"}) {
    const auto timer = Teuchos::TimeMonitor::lookupCounter(name);
    if (!timer.is_null()) calls += timer->numCalls();
  }
  return calls;
}

}  // namespace Argand::test
