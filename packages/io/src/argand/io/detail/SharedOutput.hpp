#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <string>

#include <mpi.h>

#include "argand/io/detail/OutputFile.hpp"

namespace Argand::detail {

/// An OutputFile on the first rank that all ranks write to. Every call is collective.
class SharedOutput {
 public:
  SharedOutput(MPI_Comm comm, const std::string& path);
  SharedOutput(const SharedOutput&) = delete;
  SharedOutput& operator=(const SharedOutput&) = delete;
  ~SharedOutput();

  /// Writes the first rank's `text`.
  void writeOnce(const std::string& text);

  /// Writes each rank's `count` items, rank after rank. `append` adds one item's text.
  void writeInRankOrder(std::size_t count,
                        const std::function<void(std::size_t, std::string&)>& append);

  void commit();

 private:
  MPI_Comm comm_ = MPI_COMM_NULL;  ///< a duplicate, so that messages cannot meet the host's
  std::optional<OutputFile> file_;
};

}  // namespace Argand::detail
