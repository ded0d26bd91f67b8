#include "argand/io/parse/Table.hpp"

#include <utility>

#include "argand/core/Error.hpp"
#include "argand/core/detail/Text.hpp"

namespace Argand::detail {
namespace {

constexpr auto nowhere = std::string_view::npos;

/// A comma separates unless blanks do so somewhere on their own, as in "1 2,5".
char findSeparator(const LineReader& reader) {
  const std::string_view line = reader.line().substr(0, reader.line().find_first_of("%#"));
  if (line.find(';') != nowhere) return ';';
  if (line.find(',') == nowhere) return ' ';
  for (Fields fields(reader, line, ','); !fields.empty();) {
    if (fields.word().find_first_of(" \t") != nowhere) return ' ';
  }
  return ',';
}

/// Errs towards a number, so that a damaged first row is refused and not skipped.
bool looksLikeNumber(std::string_view word) {
  const std::size_t start = word.find_first_not_of("\"(+-.*");
  if (start == nowhere) return !word.empty() && word != "\"\"";
  const std::string name = folded(word.substr(start));
  return (name[0] >= '0' && name[0] <= '9') || name[0] == '#' || name == "nan" || name == "na" ||
         name == "n/a" || name == "inf" || name == "infinity";
}

}  // namespace

Table::Table(LineReader reader) : reader_(std::move(reader)) {
  measureRow();
  if (!holdsNumber()) readNames();
  commasMayBeDecimal_ = separator_ == ',';
}

void Table::readNames() {
  const std::string line(reader_.line());
  const std::string found = text(reader_.place(), ": found ", inQuotes(line));
  bool hasRow = false;
  while (!hasRow && reader_.next()) hasRow = !Fields(reader_).empty();
  if (hasRow) measureRow();
  if (!hasRow || !holdsNumber()) {
    throw InputError(found +
                     ", which begins neither Matrix Market, Harwell-Boeing nor a table of "
                     "numbers; put % before a comment, or convert the file");
  }
  for (Fields fields(reader_, line, separator_); !fields.empty();) {
    names_.push_back(folded(fields.word()));
  }
  if (names_.size() != width_) {
    throw InputError(text(found, ", which does not name the ", width_, " fields of line ",
                          reader_.number(), "; put % before a title, or check that line"));
  }
}

void Table::measureRow() {
  separator_ = findSeparator(reader_);
  width_ = 0;
  for (Fields fields(reader_, separator_); !fields.empty(); fields.word()) ++width_;
}

bool Table::holdsNumber() const {
  for (Fields fields(reader_, separator_); !fields.empty();) {
    if (looksLikeNumber(fields.word())) return true;
  }
  return false;
}

bool Table::couldHoldDecimalCommas() const {
  const std::string_view line = reader_.line().substr(0, reader_.line().find_first_of("%#"));
  const std::size_t last = line.rfind(',');
  return line.find('.') == nowhere && line.find_first_of("0123456789", last) == last + 1;
}

void Table::finish(std::size_t values, std::vector<std::string>& notes) const {
  if (commasMayBeDecimal_ && values % 2 == 0) {
    reader_.fail(
        "no number has a decimal point, so the commas could be decimal commas or separators; use "
        "decimal points, or separate the fields with blanks");
  }
  if (reader_.endsAbruptly()) {
    notes.push_back(
        reader_.path() +
        " has no header, and no ending on its last line; check that it is not truncated.");
  }
}

void Table::refuseLongRow(Fields& fields) const {
  reader_.fail(text("found ", inQuotes(fields.word()), " after the ", width_,
                    width_ == 1 ? " field" : " fields",
                    " that the first row has; every row needs the same number"));
}

}  // namespace Argand::detail
