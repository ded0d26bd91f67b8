#pragma once

#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <iterator>
#include <string>

#include <gmock/gmock.h>
#include <mpi.h>

#include "argand/core/Error.hpp"
#include "argand/core/detail/Collective.hpp"

namespace Argand::Test {

/// A fixture with an empty folder that all ranks know and the first one fills.
class InFolder : public testing::Test {
 protected:
  InFolder() {
    std::string name = std::filesystem::temp_directory_path() / "argand-test-XXXXXX";
    if (isFirstRank() && mkdtemp(name.data()) == nullptr) ADD_FAILURE() << "cannot make " << name;
    folder_ = detail::broadcast(MPI_COMM_WORLD, name, 0);
  }

  ~InFolder() override {
    MPI_Barrier(MPI_COMM_WORLD);
    if (isFirstRank()) std::filesystem::remove_all(folder_);
  }

  static bool isFirstRank() { return detail::rankOf(MPI_COMM_WORLD) == 0; }

  std::string path(const std::string& name = "a.mtx") const { return folder_ / name; }

  std::string file(const std::string& bytes, const std::string& name = "a.mtx") const {
    if (isFirstRank()) std::ofstream(path(name), std::ios::binary) << bytes;
    return path(name);
  }

  std::string content(const std::string& name = "a.mtx") const {
    std::ifstream stream(path(name), std::ios::binary);
    const std::string bytes(std::istreambuf_iterator<char>(stream), {});
    return detail::broadcast(MPI_COMM_WORLD, bytes, 0);
  }

  long filesInFolder() const {
    return std::distance(std::filesystem::directory_iterator(folder_), {});
  }

 private:
  std::filesystem::path folder_;
};

/// The message of the InputError that `work` throws.
template <class Work>
std::string refusal(const Work& work) {
  try {
    work();
  } catch (const InputError& error) {
    return error.what();
  }
  return "nothing was refused";
}

inline std::string banner(const std::string& kind) {
  return "%%MatrixMarket matrix " + kind + "\n";
}

}  // namespace Argand::Test
