#pragma once

#include <vector>

#include "argand/system/detail/AnswerTest.hpp"

namespace Argand::detail {

/// The units in which a reduced model sees a system: it projects diag(rows) A diag(columns).
///
/// Those are the balanced units of the band's highest frequency, but for the driven rows: pinned
/// rows with a load. Their values would dwarf all others, so each is measured by its own size and
/// has basis vectors of its own.
struct Frame {
  /// Collective.
  Frame(const SystemData& highest, const MatrixFamily& family,
        const std::vector<ConstVector>& loads);

  Vector rows;
  Vector columns;
  Vector isDriven;  ///< 1 or 0
  bool hasDrivenRows;
};

}  // namespace Argand::detail
