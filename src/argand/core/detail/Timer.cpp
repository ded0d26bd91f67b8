#include "argand/core/detail/Timer.hpp"

#include <Teuchos_TimeMonitor.hpp>

namespace Argand::detail {

Timer::Timer(const std::string& name)
    : monitor_(std::make_unique<Teuchos::TimeMonitor>(
          *Teuchos::TimeMonitor::getNewCounter("Argand: " + name))) {}

Timer::~Timer() = default;

}  // namespace Argand::detail
