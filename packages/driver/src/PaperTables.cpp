#include "PaperTables.hpp"

#include <array>
#include <limits>

namespace Argand::Driver {
namespace {

using Columns = std::vector<PaperProblem>;
using Values = std::vector<double>;

constexpr double loose = 1e-2;
constexpr double tight = 1e-10;
constexpr double never = std::numeric_limits<double>::infinity();

Columns overOmega(int grid, const Values& omegas) {
  Columns columns;
  for (const double omega : omegas) columns.push_back({1, grid, omega, 0, 0});
  return columns;
}

Columns overGrid(int example, double sigma1, double sigma2) {
  Columns columns;
  for (const int grid : {64, 128, 256}) columns.push_back({example, grid, 0, sigma1, sigma2});
  return columns;
}

/// `alphas` and `betas` hold one value for each column, or one for all.
void addRow(PaperTable& table, const Columns& columns, const char* method, double innerTolerance,
            const Values& counts, const Values& alphas = {0}, const Values& betas = {0}) {
  for (std::size_t k = 0; k < columns.size(); ++k) {
    table.cells.push_back({columns[k],
                           method,
                           innerTolerance,
                           {counts.at(k)},
                           alphas[k % alphas.size()],
                           betas[k % betas.size()]});
  }
}

PaperTable table1() {
  const Columns columns = overOmega(128, {1, 5, 10, 15, 20, 25, 50, 100, 150, 200, 250, 300});
  PaperTable table{"Example 1", {}};
  addRow(table, columns, "none", loose, {266, 247, 203, 158, 121, 98, 50, 29, 22, 19, 17, 15});
  addRow(table, columns, "I", loose, {7, 8, 8, 7, 7, 7, 6, 5, 5, 5, 5, 5});
  addRow(table, columns, "II", loose, {7, 8, 8, 7, 7, 7, 6, 5, 5, 5, 5, 5});
  addRow(table, columns, "snss", loose, {6, 8, 9, 9, 9, 10, 14, 9, 8, 8, 7, 7},
         {48.8499, 8.8514, 3.8534, 2.1886, 1.3571, 0.8589, 0.13262, 0.6181, 0.773, 0.8465, 0.8883,
          0.9147},
         {0.0006, 0.0033, 0.0065, 0.0096, 0.0126, 0.0156, 0.0291, 0.0513, 0.0686, 0.0825, 0.0938,
          0.1031});
  return table;
}

PaperTable table2() {
  const Columns columns = overOmega(256, {1, 5, 10, 15, 20, 25, 50, 100, 150, 200, 250, 300});
  PaperTable table{"Example 1", {}};
  addRow(table, columns, "none", loose, {503, 471, 398, 308, 237, 186, 101, 59, 45, 38, 33, 30});
  addRow(table, columns, "I", loose, {7, 8, 8, 7, 7, 7, 6, 5, 5, 5, 5, 5});
  addRow(table, columns, "II", loose, {7, 8, 7, 7, 7, 7, 6, 5, 5, 5, 5, 5});
  addRow(table, columns, "snss", loose, {6, 8, 8, 9, 9, 9, 8, 8, 8, 8, 8, 7},
         {48.9621, 8.9622, 3.9623, 2.2958, 1.4626, 0.9627, 5, 5, 5, 5, 5, 5},
         {0.0001, 0.0008, 0.0016, 0.0025, 0.0033, 0.0041, 0.0081, 0.0157, 0.0227, 0.0293, 0.0354,
          0.0412});
  return table;
}

PaperTable table3() {
  const Columns columns = overGrid(2, 1000, 10);
  PaperTable table{"Example 2 with sigma1 = 1000 and sigma2 = 10", {}};
  addRow(table, columns, "none", tight, {233, 464, 933});
  addRow(table, columns, "I", tight, {67, 67, 67});
  addRow(table, columns, "III", tight, {66, 66, 67}, {1});
  addRow(table, columns, "III", tight, {59, 59, 60}, {100});
  addRow(table, columns, "snss", tight, {66, 66, 67}, {10, 5, 5}, {1, 0.9, 0.9});
  return table;
}

PaperTable table4() {
  const Columns columns = overGrid(2, 100, 100);
  PaperTable table{"Example 2 with sigma1 = 100 and sigma2 = 100", {}};
  addRow(table, columns, "none", tight, {139, 273, 527});
  addRow(table, columns, "I", tight, {12, 12, 12});
  addRow(table, columns, "III", tight, {12, 12, 12}, {1});
  addRow(table, columns, "snss", tight, {12, 12, 12}, {5}, {0.1});
  return table;
}

PaperTable table5() {
  const Columns columns = overGrid(2, 100, 10);
  PaperTable table{"Example 2 with sigma1 = 100 and sigma2 = 10", {}};
  addRow(table, columns, "none", tight, {148, 291, 573});
  addRow(table, columns, "I", tight, {13, 13, 13});
  addRow(table, columns, "III", tight, {13, 13, 14}, {1});
  addRow(table, columns, "III", tight, {14, 14, 15}, {10});
  addRow(table, columns, "snss", tight, {13, 13, 14}, {5}, {0.1});
  return table;
}

PaperTable table6() {
  const Columns columns = overGrid(3, 100, 10);
  PaperTable table{"Example 3 with sigma1 = 100 and sigma2 = 10", {}};
  addRow(table, columns, "none", loose, {290, 576, never});
  addRow(table, columns, "I", loose, {25, 25, 25});
  addRow(table, columns, "III", loose, {24, 24, 24}, {1});
  addRow(table, columns, "III", loose, {27, 28, 28}, {10});
  addRow(table, columns, "snss", loose, {25, 25, 25}, {5}, {0.1});
  return table;
}

PaperTable table7() {
  const Columns columns = overOmega(128, {1, 5, 10, 15, 20, 25});
  PaperTable table{"Example 1 against the inner tolerance", {}};
  addRow(table, columns, "II", 1e-2, {7, 8, 8, 7, 7, 7});
  addRow(table, columns, "II", 1e-4, {7, 8, 8, 7, 7, 7});
  addRow(table, columns, "II", 1e-6, {7, 8, 8, 7, 7, 7});
  addRow(table, columns, "II", 1e-8, {7, 8, 8, 7, 7, 7});
  addRow(table, columns, "II", 1e-10, {7, 8, 8, 7, 7, 7});
  return table;
}

PaperTable table8() {
  const Columns columns = overOmega(128, {50, 100, 150, 200, 250, 300});
  PaperTable table{"Example 1 against the inner tolerance", {}};
  addRow(table, columns, "II", 1e-2, {6, 5, 5, 5, 5, 5});
  addRow(table, columns, "II", 1e-4, {6, 5, 5, 4, 4, 4});
  addRow(table, columns, "II", 1e-6, {6, 5, 5, 4, 4, 4});
  addRow(table, columns, "II", 1e-8, {6, 5, 5, 4, 4, 4});
  addRow(table, columns, "II", 1e-10, {6, 5, 5, 4, 4, 4});
  return table;
}

PaperTable table9() {
  const Columns columns(12, {2, 256, 0, 1000, 10});
  PaperTable table{"Example 2 with sigma1 = 1000 and sigma2 = 10 against alpha", {}};
  addRow(table, columns, "III", tight, {67, 68, 68, 68, 65, 62, 63, 59, 59, 59, 59, 60},
         {1, 5, 10, 20, 30, 40, 50, 60, 70, 80, 90, 100});
  return table;
}

PaperTable table10() {
  const Columns columns(10, {2, 256, 0, 100, 10});
  PaperTable table{"Example 2 with sigma1 = 100 and sigma2 = 10 against alpha", {}};
  addRow(table, columns, "III", tight, {14, 13, 13, 13, 17, 13, 14, 14, 14, 15},
         {1, 2, 3, 4, 5, 6, 7, 8, 9, 10});
  return table;
}

PaperTable table11() {
  const Values tolerances = {1e-2, 1e-3, 1e-4, 1e-5, 1e-6, 1e-7, 1e-8, 1e-9, 1e-10};
  const Values withW1 = {2, 4, 5, 6, 8, 9, 10, 12, 13};
  const Values withW2 = {4, 5.43, 6.85, 8.14, 9.42, 10.85, 12.14, 13.85, 15.14};
  PaperTable table{"Example 1, mean Chebyshev steps for W1 + iT and for W2 - iT", {}};
  for (std::size_t k = 0; k < tolerances.size(); ++k) {
    table.cells.push_back({{1, 256, 1, 0, 0}, "I", tolerances[k], {withW1[k], withW2[k]}});
  }
  return table;
}

}  // namespace

PaperTable paperTable(int number) {
  constexpr std::array<PaperTable (*)(), paperTableCount> tables = {
      table1, table2, table3, table4, table5, table6, table7, table8, table9, table10, table11};
  return tables.at(number - 1)();
}

}  // namespace Argand::Driver
