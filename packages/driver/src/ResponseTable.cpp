#include "ResponseTable.hpp"

#include <iostream>

#include "Outputs.hpp"
#include "argand/core/detail/Spelling.hpp"
#include "argand/core/detail/Text.hpp"
#include "argand/io/detail/OutputFile.hpp"

namespace Argand::Driver {

ResponseTable::ResponseTable(std::optional<std::string> path, std::size_t rows,
                             const std::vector<std::string>& probeNames, std::size_t loads)
    : path_(std::move(path)), rows_(rows) {
  for (std::size_t load = 1; load <= loads; ++load) {
    const std::string suffix = loads > 1 ? detail::text("_load", load) : "";
    for (const std::string& name : probeNames)
      header_ += detail::text(",re_", name, suffix, ",im_", name, suffix);
  }
  responses_ = loads * probeNames.size();
}

void ResponseTable::add(const SweepPoint& point) {
  using detail::formatNumber;
  if (static_cast<std::size_t>(point.index) >= rows_.size()) return;
  std::string& row = rows_[point.index];
  row = formatNumber(point.omega) + ',' + formatNumber(point.relativeResidual);
  for (const auto& ofLoad : point.responses) {
    for (const Complex value : ofLoad)
      row += ',' + formatNumber(value.real()) + ',' + formatNumber(value.imag());
  }
  for (std::size_t k = 0; k < responses_ && !point.converged; ++k) row += ",nan,nan";
  row += '\n';
  hasNewRows_ = true;
  // A long search for resonances may follow the last row.
  if (++added_ == rows_.size()) nextSave_ = {};
  checkpoint();
  if (path_) return;
  for (; printed_ < rows_.size() && !rows_[printed_].empty(); ++printed_) {
    std::cout << (printed_ == 0 ? header_ + '\n' : "") << rows_[printed_] << std::flush;
  }
}

std::string ResponseTable::content() const {
  std::string result = header_ + '\n';
  for (const std::string& row : rows_) result += row;
  return result;
}

void ResponseTable::checkpoint() {
  const auto start = std::chrono::steady_clock::now();
  if (!path_ || !hasNewRows_ || start < nextSave_ || !detail::isReplaced(*path_)) return;
  writeWhole(*path_, content());
  hasNewRows_ = false;
  nextSave_ = start + 5 * (std::chrono::steady_clock::now() - start);
}

void ResponseTable::rescue() {
  nextSave_ = {};
  checkpoint();
}

void ResponseTable::finish() const {
  if (path_) writeWhole(*path_, content());
}

}  // namespace Argand::Driver
