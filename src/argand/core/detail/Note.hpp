#pragma once

#include <algorithm>
#include <string>
#include <vector>

namespace Argand::detail {

using Sentences = std::vector<std::string>;

/// What a note is about. Programs read the names of these, so a released name never changes.
/// docs/command.md lists them.
enum class NoteCode {
  InputAssumed,
  InputRead,
  Reordered,
  KeptColumns,
  SplittingFound,
  SplittingAdjusted,
  SignsAdjusted,
  DampingAdjusted,
  MethodChosen,
  MethodChanged,
  CoordinatesMissing,
  SettingUnused,
  LimitedByRounding,
  NotConverged,
  BandSplit,
  ResonancesUncertain,
};

/// Such as "method-chosen".
const char* nameOf(NoteCode code);

/// A sentence for the report.
struct Note {
  NoteCode code;
  std::string text;

  /// Whether it says that the answer may not be what the user meant.
  bool isWarning() const {
    return code == NoteCode::InputAssumed || code == NoteCode::SettingUnused ||
           code == NoteCode::ResonancesUncertain;
  }
  friend bool operator==(const Note& left, const Note& right) { return left.text == right.text; }
};

using Notes = std::vector<Note>;

/// Appends those of `items` that `list` lacks.
template <class Item>
void addNew(const std::vector<Item>& items, std::vector<Item>& list) {
  for (const Item& item : items) {
    if (std::count(list.begin(), list.end(), item) == 0) list.push_back(item);
  }
}

/// Puts `notes` before those that a Report or a SweepReport has.
template <class AnyReport>
void prependNotes(const Notes& notes, AnyReport& report) {
  for (auto note = notes.rbegin(); note != notes.rend(); ++note) {
    report.notes.insert(report.notes.begin(), note->text);
    report.noteCodes.insert(report.noteCodes.begin(), nameOf(note->code));
    if (note->isWarning()) report.warnings.insert(report.warnings.begin(), note->text);
  }
}

}  // namespace Argand::detail
