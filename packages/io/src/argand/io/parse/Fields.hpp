#pragma once

#include <charconv>
#include <cmath>
#include <cstdint>
#include <string>
#include <string_view>

#include "argand/io/parse/LineReader.hpp"

namespace Argand::detail {

/// `text` in quotes for a message: shortened, and with unprintable bytes escaped.
std::string quoted(std::string_view text);

/// The blank-separated fields of a reader's current line, taken from the left. Numbers are read
/// without regard to the locale. Where one is missing or malformed, the reader fails with a message
/// that calls it `what`.
class Fields {
 public:
  explicit Fields(const LineReader& reader)
      : reader_(reader), next_(reader.line().data()), end_(next_ + reader.line().size()) {
    skipBlanks();
  }

  /// Whether nothing is left but a comment.
  bool empty() const { return next_ == end_ || *next_ == '%' || *next_ == '#'; }

  /// The next field, even in a comment; empty at the end of the line.
  std::string_view word();

  /// A whole number, which may be written as a real one: 1.2000e+01.
  std::int64_t integer(const char* what) {
    std::int64_t value = 0;
    return takePlain(value) ? value : unusualInteger(what);
  }

  /// A finite number in C's or Fortran's notation.
  double real(const char* what) {
    const char* const start = next_;
    double value = 0;
    if (takePlain(value) && std::isfinite(value)) return value;
    next_ = start;
    return unusualReal(what);
  }

 private:
  static bool isBlank(char c) { return c == ' ' || c == '\t' || c == '\f' || c == '\v'; }

  void skipBlanks() {
    while (next_ != end_ && isBlank(*next_)) ++next_;
  }

  template <class Number>
  bool takePlain(Number& value) {
    const auto [stop, error] = std::from_chars(next_, end_, value);
    if (error != std::errc() || (stop != end_ && !isBlank(*stop))) return false;
    next_ = stop;
    skipBlanks();
    return true;
  }

  std::int64_t unusualInteger(const char* what);
  double unusualReal(const char* what);
  [[noreturn]] void refuse(const char* what, std::string_view field, const char* reason) const;

  const LineReader& reader_;
  const char* next_;
  const char* end_;
  std::string respelled_;
};

}  // namespace Argand::detail
