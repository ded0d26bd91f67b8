#pragma once
// The one header that knows how Trilinos releases differ.

#include <Trilinos_version.h>

#include "argand/core/Types.hpp"

namespace Argand::detail {

inline LocalOrdinal localSize(const Map& map) {
#if TRILINOS_MAJOR_MINOR_VERSION < 130400
  return static_cast<LocalOrdinal>(map.getNodeNumElements());
#else
  return static_cast<LocalOrdinal>(map.getLocalNumElements());
#endif
}

}  // namespace Argand::detail
