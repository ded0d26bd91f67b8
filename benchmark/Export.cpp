// Writes the system that `argand solve` makes of the same flags, in PETSc's binary format.
//
//     benchmark_export FOLDER --problem helmholtz --grid 64 --dim 3 --rhs random
//
// The files are matrix (A), w2, rhs (b), product (A b, by Argand's own operator, for the reader to
// check its matrix against) and, where the model has them, coordinates.

#include <cstring>
#include <filesystem>
#include <fstream>
#include <iostream>
#include <map>

#include <Tpetra_Core.hpp>
#include <Tpetra_CrsMatrix.hpp>

#include "ModelFlags.hpp"
#include "argand/core/Error.hpp"
#include "argand/system/BlockOperator.hpp"
#include "argand/system/detail/SystemData.hpp"

namespace {

using namespace Argand;
namespace fs = std::filesystem;

constexpr std::int32_t petscMatrixId = 1211216;
constexpr std::int32_t petscVectorId = 1211214;

/// A sum of real matrices with complex weights.
using Sum = std::vector<std::pair<Complex, RCP<const CrsMatrix>>>;

/// PETSc's files are big-endian on every machine.
template <class Number, class Bits>
void writeBigEndian(std::ostream& file, const Number* numbers, std::size_t count) {
  std::vector<char> bytes(count * sizeof(Bits));
  for (std::size_t k = 0; k < count; ++k) {
    Bits bits = 0;
    std::memcpy(&bits, numbers + k, sizeof bits);
    for (std::size_t byte = sizeof bits; byte-- > 0; bits >>= 8) {
      bytes[k * sizeof bits + byte] = static_cast<char>(bits & 0xff);
    }
  }
  file.write(bytes.data(), static_cast<std::streamsize>(bytes.size()));
}

void writeObject(const fs::path& path, const std::vector<std::int32_t>& integers,
                 const std::vector<Complex>& values) {
  std::ofstream file(path, std::ios::binary);
  writeBigEndian<std::int32_t, std::uint32_t>(file, integers.data(), integers.size());
  writeBigEndian<double, std::uint64_t>(file, reinterpret_cast<const double*>(values.data()),
                                        2 * values.size());
  file.close();
  if (!file) throw InputError("cannot write " + path.string());
}

void writeVector(const fs::path& path, const std::vector<Complex>& values) {
  writeObject(path, {petscVectorId, static_cast<std::int32_t>(values.size())}, values);
}

void writeSum(const fs::path& path, const Sum& sum, std::int32_t rows) {
  std::vector<std::int32_t> integers = {petscMatrixId, rows, rows, 0};
  std::vector<std::int32_t> columns;
  std::vector<Complex> values;
  for (std::int32_t row = 0; row < rows; ++row) {
    std::map<std::int32_t, Complex> entries;
    for (const auto& [weight, matrix] : sum) {
      CrsMatrix::local_inds_host_view_type indices;
      CrsMatrix::values_host_view_type numbers;
      matrix->getLocalRowView(matrix->getRowMap()->getLocalElement(row), indices, numbers);
      const Map& columnMap = *matrix->getColMap();
      for (std::size_t k = 0; k < indices.size(); ++k) {
        entries[columnMap.getGlobalElement(indices(k))] += weight * numbers(k);
      }
    }
    integers.push_back(static_cast<std::int32_t>(entries.size()));
    for (const auto& [column, value] : entries) {
      columns.push_back(column);
      values.push_back(value);
    }
  }
  integers[3] = static_cast<std::int32_t>(columns.size());
  integers.insert(integers.end(), columns.begin(), columns.end());
  writeObject(path, integers, values);
}

std::vector<Complex> firstColumn(const MultiVector& z) {
  const auto parts = z.getData(0);
  std::vector<Complex> values;
  for (Teuchos::Ordinal k = 0; k < parts.size(); k += 2)
    values.emplace_back(parts[k], parts[k + 1]);
  return values;
}

std::vector<Complex> nodeByNode(const MultiVector& coordinates) {
  const std::size_t axes = coordinates.getNumVectors();
  std::vector<Complex> values(axes * coordinates.getLocalLength());
  for (std::size_t axis = 0; axis < axes; ++axis) {
    const auto column = coordinates.getData(axis);
    for (Teuchos::Ordinal node = 0; node < column.size(); ++node) {
      values[axes * node + axis] = column[node];
    }
  }
  return values;
}

Sum sumOf(const detail::SystemData& system, const detail::Weights& weights) {
  Sum sum;
  for (std::size_t term = 0; term < system.matrices.size(); ++term) {
    if (weights[term] != 0.0) sum.emplace_back(weights[term], system.matrices[term].matrix);
  }
  return sum;
}

void exportSystem(const fs::path& folder, Driver::Arguments& arguments) {
  const auto comm = Tpetra::getDefaultComm();
  if (comm->getSize() > 1) throw InputError("the files are written by one rank; run it alone");
  const Driver::ModelRequest request(arguments);
  const Driver::Model model = request.load(comm);
  const auto rows = static_cast<std::int32_t>(model.unknowns()->getGlobalNumElements());
  const System system = model.systemAt(request.omega());
  const detail::SystemData& data = detail::dataOf(system);
  writeSum(folder / "matrix", sumOf(data, data.splitting.matrix()), rows);
  writeSum(folder / "w2", sumOf(data, data.splitting.w2), rows);

  const MultiVector& b = *model.rightHandSides;
  MultiVector product(b.getMap(), b.getNumVectors());
  BlockOperator(system).apply(b, product);
  writeVector(folder / "rhs", firstColumn(b));
  writeVector(folder / "product", firstColumn(product));
  if (!model.nearNullSpace.coordinates.is_null()) {
    writeVector(folder / "coordinates", nodeByNode(*model.nearNullSpace.coordinates));
  }
}

}  // namespace

int main(int argc, char** argv) {
  const Tpetra::ScopeGuard scope(&argc, &argv);
  try {
    if (argc % 2 != 0) throw InputError("give a folder, then model flags with their values");
    Driver::Arguments arguments;
    for (int k = 2; k < argc; k += 2) arguments.add(argv[k], {argv[k + 1]});
    exportSystem(argv[1], arguments);
  } catch (const InputError& error) {
    std::cerr << "benchmark_export: " << error.what() << '\n';
    return 2;
  }
}
