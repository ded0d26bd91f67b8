#include "argand/linalg/detail/CommonGraph.hpp"

#include "argand/core/detail/Collective.hpp"
#include "argand/linalg/kernels/Sorting.hpp"

namespace Argand::detail {
namespace {

struct Survey {
  Array<const double> diagonal;
  bool hasOffDiagonal;
  bool isCanonical;  ///< columns ascend within each row and need no translation
};

Survey survey(const LocalRows& matrix) {
  const auto diagonal = allocate<double>("Argand::diagonal", matrix.starts.size() - 1);
  const auto found = filled<int>("Argand::survey", 2, 0);
  forEach(
      "Argand::survey", diagonal.size(), KOKKOS_LAMBDA(Offset row) {
        double sum = 0;
        bool offDiagonal = false;
        bool irregular = false;
        Index previous = -1;
        for (Offset at = matrix.starts(row); at < matrix.starts(row + 1); ++at) {
          const Index column = matrix.column(at);
          sum += column == row ? matrix.values(at) : 0;
          offDiagonal = offDiagonal || (column != row && matrix.values(at) != 0);
          irregular |= column <= previous || column != matrix.columns(at);
          previous = column;
        }
        diagonal(row) = sum;
        if (offDiagonal && found(0) == 0) Kokkos::atomic_exchange(&found(0), 1);
        if (irregular && found(1) == 0) Kokkos::atomic_exchange(&found(1), 1);
      });
  const auto flags = toHost(found);
  return {diagonal, flags[0] != 0, flags[1] == 0};
}

void setUnionGraph(const std::vector<LocalRows>& matrices, MatrixFamily& family) {
  const Index rows = family.rows();
  const auto room = filled<Offset>("Argand::row room", rows + 1, 0);
  for (const LocalRows& matrix : matrices) {
    forEach(
        "Argand::countUnion", rows + 1,
        KOKKOS_LAMBDA(Offset row) { room(row) += matrix.starts(row); });
  }
  const auto all = allocate<Index>("Argand::all columns", toHost(slice(room, rows, rows + 1))[0]);
  const auto starts = filled<Offset>("Argand::row starts", rows + 1, 0);
  for (const LocalRows& matrix : matrices) {
    forEach(
        "Argand::collectUnion", rows, KOKKOS_LAMBDA(Offset row) {
          for (Offset at = matrix.starts(row); at < matrix.starts(row + 1); ++at) {
            all(room(row) + starts(row)++) = matrix.column(at);
          }
        });
  }
  forEach(
      "Argand::sortUnion", rows,
      KOKKOS_LAMBDA(Offset row) { starts(row) = sortUnique(all.data() + room(row), starts(row)); });
  const auto columns = allocate<Index>("Argand::columns", countsToStarts(starts));
  forEach(
      "Argand::packUnion", rows, KOKKOS_LAMBDA(Offset row) {
        for (Offset at = starts(row); at < starts(row + 1); ++at) {
          columns(at) = all(room(row) + at - starts(row));
        }
      });
  family.starts = starts;
  family.columns = columns;
}

/// Sets `entries` to the matrix on the family's graph; false if the graph lacks some of it.
bool place(const LocalRows& matrix, const MatrixFamily& family, Array<const double>& entries) {
  const auto starts = family.starts;
  const Index* columns = family.columns.data();
  if (matrix.columns.data() == columns && matrix.starts.data() == starts.data()) {
    entries = matrix.values;
    return true;
  }
  const auto values = allocate<double>("Argand::entries", family.columns.size());
  entries = values;
  return 0 ==
         sumOver(
             "Argand::placeEntries", family.rows(), KOKKOS_LAMBDA(Offset row, double& missing) {
               const Offset end = starts(row + 1);
               for (Offset at = starts(row); at < end; ++at) values(at) = 0;
               Offset next = starts(row);
               for (Offset at = matrix.starts(row); at < matrix.starts(row + 1); ++at) {
                 const Index column = matrix.column(at);
                 while (next < end && columns[next] < column) ++next;
                 const Offset to = next < end && columns[next] == column
                                       ? next
                                       : findSorted(columns, starts(row), end, column);
                 if (to >= 0) values(to) += matrix.values(at);
                 if (to < 0 && column != row && matrix.values(at) != 0) missing += 1;
               }
             });
}

template <class T>
bool areEqual(const Array<const T>& a, const Array<const T>& b) {
  return a.size() == b.size() &&
         0 == sumOver(
                  "Argand::compareGraphs", a.size(), KOKKOS_LAMBDA(Offset k, double& count) {
                    if (a(k) != b(k)) count += 1;
                  });
}

bool sameGraph(const LocalRows& left, const LocalRows& right) {
  return areEqual(left.columns, right.columns) && areEqual(left.starts, right.starts);
}

}  // namespace

MatrixFamily onCommonGraph(const std::vector<LocalRows>& matrices,
                           const std::shared_ptr<const Halo>& halo) {
  MatrixFamily family;
  family.halo = halo;
  std::vector<LocalRows> coupled;
  const LocalRows* widest = nullptr;
  for (const LocalRows& matrix : matrices) {
    const Survey found = survey(matrix);
    const bool isDiagonal = !anyRank(family.comm(), found.hasOffDiagonal);
    family.terms.push_back({found.diagonal, {}, isDiagonal});
    if (isDiagonal) continue;
    coupled.push_back(matrix);
    if (!found.isCanonical) continue;
    if (widest == nullptr || matrix.columns.size() > widest->columns.size()) {
      widest = &matrix;
    } else if (sameGraph(matrix, *widest)) {
      coupled.back().starts = widest->starts;
      coupled.back().columns = widest->columns;
      coupled.back().kept = widest->kept;
      coupled.back().translation = widest->translation;
    }
  }
  const auto placeAll = [&] {
    auto matrix = coupled.begin();
    return std::all_of(family.terms.begin(), family.terms.end(), [&](MatrixFamily::Term& term) {
      return term.isDiagonal || place(*matrix++, family, term.entries);
    });
  };
  if (widest != nullptr) {
    family.starts = widest->starts;
    family.columns = widest->columns;
    if (placeAll()) return family;
  }
  setUnionGraph(coupled, family);
  placeAll();
  return family;
}

}  // namespace Argand::detail
