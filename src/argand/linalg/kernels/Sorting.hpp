#pragma once
// Sorting and searching inside one row, callable from a kernel.

#include "argand/linalg/kernels/Device.hpp"

namespace Argand::detail {

/// Shell sort: rows are short and mostly in order, but a dense one must not cost its square.
template <class T>
KOKKOS_INLINE_FUNCTION void sortRow(T* values, Offset count) {
  Offset gap = 1;
  while (gap < count / 9) gap = 3 * gap + 1;
  for (; gap > 0; gap /= 3) {
    for (Offset k = gap; k < count; ++k) {
      const T value = values[k];
      Offset hole = k;
      for (; hole >= gap && value < values[hole - gap]; hole -= gap) {
        values[hole] = values[hole - gap];
      }
      values[hole] = value;
    }
  }
}

/// Sorts, removes repeats and returns how many are left.
template <class T>
KOKKOS_INLINE_FUNCTION Offset sortUnique(T* values, Offset count) {
  sortRow(values, count);
  Offset kept = count > 0 ? 1 : 0;
  for (Offset k = 1; k < count; ++k) {
    if (values[k] != values[kept - 1]) values[kept++] = values[k];
  }
  return kept;
}

/// The position of `value` in the sorted range [begin, end), or -1.
template <class T>
KOKKOS_INLINE_FUNCTION Offset findSorted(const T* values, Offset begin, Offset end, T value) {
  Offset count = end - begin;
  if (count == 0) return -1;
  while (count > 1) {
    const Offset half = count / 2;
    begin += values[begin + half] <= value ? half : 0;
    count -= half;
  }
  return values[begin] == value ? begin : -1;
}

}  // namespace Argand::detail
