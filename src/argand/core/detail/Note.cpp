#include "argand/core/detail/Note.hpp"

namespace Argand::detail {

const char* nameOf(NoteCode code) {
  switch (code) {
    case NoteCode::InputAssumed:
      return "input-assumed";
    case NoteCode::InputRead:
      return "input-read";
    case NoteCode::Reordered:
      return "reordered";
    case NoteCode::KeptColumns:
      return "kept-columns";
    case NoteCode::SplittingFound:
      return "splitting-found";
    case NoteCode::SplittingAdjusted:
      return "splitting-adjusted";
    case NoteCode::SignsAdjusted:
      return "signs-adjusted";
    case NoteCode::DampingAdjusted:
      return "damping-adjusted";
    case NoteCode::MethodChosen:
      return "method-chosen";
    case NoteCode::MethodChanged:
      return "method-changed";
    case NoteCode::CoordinatesMissing:
      return "coordinates-missing";
    case NoteCode::SettingUnused:
      return "setting-unused";
    case NoteCode::LimitedByRounding:
      return "limited-by-rounding";
    case NoteCode::NotConverged:
      return "not-converged";
    case NoteCode::BandSplit:
      return "band-split";
    case NoteCode::ResonancesUncertain:
      return "resonances-uncertain";
  }
  return "";
}

}  // namespace Argand::detail
