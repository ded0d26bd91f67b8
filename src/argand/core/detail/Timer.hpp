#pragma once

#include <memory>
#include <string>

namespace Teuchos {
class TimeMonitor;
}

namespace Argand::detail {

/// Times its scope as the Teuchos timer "Argand: NAME", which is a Kokkos region too.
class Timer {
 public:
  explicit Timer(const std::string& name);
  ~Timer();

 private:
  std::unique_ptr<Teuchos::TimeMonitor> monitor_;
};

}  // namespace Argand::detail
