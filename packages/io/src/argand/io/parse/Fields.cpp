#include "argand/io/parse/Fields.hpp"

#include <algorithm>

namespace Argand::detail {
namespace {

bool isDigit(char c) { return c >= '0' && c <= '9'; }
bool isSign(char c) { return c == '+' || c == '-'; }

/// Rewrites a number as from_chars wants it: no leading plus, and an exponent that starts with e.
void respell(std::string_view field, std::string& number) {
  if (field.size() > 1 && field[0] == '+' && !isSign(field[1])) field.remove_prefix(1);
  number = field;
  for (char& c : number) {
    if (c == 'D' || c == 'd' || c == 'Q' || c == 'q') c = 'e';
  }
  // Fortran drops the letter to make room for a third digit: 1.5-100.
  if (number.size() < 6) return;
  const std::size_t sign = number.size() - 4;
  if (isSign(number[sign]) && (isDigit(number[sign - 1]) || number[sign - 1] == '.') &&
      number.find('.') < sign) {
    number.insert(sign, 1, 'e');
  }
}

/// Whether a well-formed number beyond the range of double is too small rather than too large.
bool underflows(std::string_view number) {
  const std::string_view mantissa = number.substr(0, number.find_first_of("eE"));
  double exponent = 0;
  for (const char c : number.substr(mantissa.size())) {
    if (isDigit(c)) exponent = 10 * exponent + (c - '0');
  }
  if (number.find('-', mantissa.size()) != std::string_view::npos) exponent = -exponent;
  const std::size_t point = std::min(mantissa.find('.'), mantissa.size());
  return exponent + static_cast<double>(point) <
         static_cast<double>(mantissa.find_first_of("123456789"));
}

const char* whyNotANumber(std::string_view field) {
  if (field.find(';') != std::string_view::npos) {
    return "has a semicolon; separate the fields with blanks";
  }
  if (field.find(',') != std::string_view::npos) {
    return "has a comma; write a decimal comma as a point, and separate the fields with blanks";
  }
  if (field.find_first_not_of('*') == std::string_view::npos) {
    return "overflowed its Fortran format; export the file with wider fields";
  }
  if (field.size() > 1 && (field.back() == 'i' || field.back() == 'j')) {
    return "is not a number; write a complex value as two numbers with a blank between them";
  }
  return "is not a number";
}

}  // namespace

std::string quoted(std::string_view text) {
  constexpr std::size_t longest = 60;
  constexpr std::string_view hex = "0123456789ABCDEF";
  std::string result = "'";
  for (const unsigned char c : text.substr(0, longest)) {
    if ((c >= ' ' && c <= '~') || c == '\t') {
      result += static_cast<char>(c);
    } else {
      result += {'\\', 'x', hex[c / 16], hex[c % 16]};
    }
  }
  return result + (text.size() > longest ? "...'" : "'");
}

std::string_view Fields::word() {
  const char* const start = next_;
  while (next_ != end_ && !isBlank(*next_)) ++next_;
  const std::string_view field(start, next_ - start);
  skipBlanks();
  return field;
}

std::int64_t Fields::unusualInteger(const char* what) {
  const std::string_view field = Fields(*this).word();
  const double value = unusualReal(what);
  if (value != std::trunc(value)) refuse(what, field, "is not a whole number");
  if (std::abs(value) > 0x1p53) refuse(what, field, "is too large");
  return static_cast<std::int64_t>(value);
}

double Fields::unusualReal(const char* what) {
  if (empty())
    reader_.fail(std::string("the ") + what + " is missing in " + quoted(reader_.line()));
  const std::string_view field = word();
  respell(field, respelled_);
  const char* const end = respelled_.data() + respelled_.size();
  double value = 0;
  const auto [stop, error] = std::from_chars(respelled_.data(), end, value);
  if (stop != end) refuse(what, field, whyNotANumber(field));
  if (error != std::errc() && !underflows(respelled_)) {
    refuse(what, field, "is too large for double precision; rescale the model");
  }
  if (!std::isfinite(value)) refuse(what, field, "is not finite; check the code that wrote it");
  return value;
}

void Fields::refuse(const char* what, std::string_view field, const char* reason) const {
  reader_.fail(std::string("the ") + what + ' ' + quoted(field) + ' ' + reason);
}

}  // namespace Argand::detail
