#pragma once
// What every call into MueLu is wrapped in.

#include <MueLu_VerboseObject.hpp>

#include "argand/core/Error.hpp"
#include "argand/core/detail/Collective.hpp"
#include "argand/core/detail/OwnRandomNumbers.hpp"
#include "argand/core/detail/Timer.hpp"
#include "argand/core/detail/TrilinosMessage.hpp"
#include "argand/linalg/kernels/Device.hpp"

namespace Argand::detail {

/// MueLu reads and sets its verbosity in a global, which is the host's to keep.
class MueLuScope {
 public:
  MueLuScope() { MueLu::VerboseObject::SetDefaultVerbLevel(MueLu::None); }
  MueLuScope(const MueLuScope&) = delete;
  MueLuScope& operator=(const MueLuScope&) = delete;
  ~MueLuScope() { MueLu::VerboseObject::SetDefaultVerbLevel(level_); }

 private:
  OwnRandomNumbers random_;
  MueLu::VerbLevel level_ = MueLu::VerboseObject::GetDefaultVerbLevel();
};

/// Sets what the user has not, in the list of any hierarchy.
inline void addMueLuDefaults(Teuchos::ParameterList& list) {
  list.get("verbosity", "none");
  // With threads, MueLu's Kokkos factories would aggregate differently on each run.
  list.get("use kokkos refactor", !onHost);
  // Under OpenMP, Tpetra's triple product divides by zero on a rank without rows.
  list.get("rap: triple product", false);
}

/// Runs `work`, and turns what MueLu throws into Argand's errors: on all ranks, unless some are
/// left waiting inside MueLu.
template <class Work>
auto settingUpMueLu(const Teuchos::Comm<int>& comm, const Work& work) {
  const Timer timer("MueLu set-up");
  const MueLuScope scope;
  decltype(work()) result;
  collectively(rawComm(comm), [&] {
    try {
      result = work();
    } catch (const Teuchos::Exceptions::InvalidParameter& error) {
      throw ParameterError("MueLu refused its sublist: " + trilinosMessage(error));
    } catch (const std::exception& error) {
      throw NumericalError("MueLu's set-up failed: " + trilinosMessage(error));
    }
  });
  return result;
}

}  // namespace Argand::detail
