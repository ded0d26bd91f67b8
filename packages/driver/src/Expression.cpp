// The one source that includes muparserx, which only parses: the arithmetic is defined here. Its
// own packages assign, compare and index, give (i*w)^2 an imaginary part, and let the sign of a
// zero choose the branch of a root.

#include "Expression.hpp"

#include <cctype>
#include <cmath>
#include <limits>
#include <map>
#include <string_view>
#include <vector>

#include <mpParser.h>
#include <mpValReader.h>

#include "argand/core/Error.hpp"
#include "argand/core/detail/Spelling.hpp"
#include "argand/core/detail/Text.hpp"

namespace Argand::Driver {
namespace {

using detail::text;
using Number = std::complex<double>;
/// An operation of one argument gets it twice.
using Operation = Number (*)(Number, Number);

Number wholePower(Number base, int exponent) {
  Number result = 1;
  for (int rest = std::abs(exponent); rest > 0; rest /= 2, base *= base) {
    if (rest % 2 == 1) result *= base;
  }
  return exponent < 0 ? 1.0 / result : result;
}

/// Exactly real or imaginary where the common cases should be, so that an undamped model stays so.
Number power(Number base, Number exponent) {
  if (exponent.imag() == 0) {
    const auto whole = detail::wholeNumber(exponent.real());
    if (base.imag() == 0 && (whole || base.real() >= 0))
      return std::pow(base.real(), exponent.real());
    if (whole && *whole > std::numeric_limits<int>::min()) return wholePower(base, *whole);
    if (exponent.real() == 0.5) return std::sqrt(base);
  }
  if (base == 0.0) return exponent.real() > 0 ? 0 : std::numeric_limits<double>::quiet_NaN();
  return std::exp(exponent * std::log(base));
}

const std::map<std::string, Operation> functionsOfOne = {
    {"abs", [](Number z, Number) -> Number { return std::abs(z); }},
    {"acos", [](Number z, Number) { return std::acos(z); }},
    {"arg", [](Number z, Number) -> Number { return std::arg(z); }},
    {"asin", [](Number z, Number) { return std::asin(z); }},
    {"atan", [](Number z, Number) { return std::atan(z); }},
    {"conj", [](Number z, Number) { return std::conj(z); }},
    {"cos", [](Number z, Number) { return std::cos(z); }},
    {"cosh", [](Number z, Number) { return std::cosh(z); }},
    {"exp", [](Number z, Number) { return std::exp(z); }},
    {"imag", [](Number z, Number) -> Number { return z.imag(); }},
    {"ln", [](Number z, Number) { return std::log(z); }},
    {"log", [](Number z, Number) { return std::log(z); }},
    {"log10", [](Number z, Number) { return std::log10(z); }},
    {"log2", [](Number z, Number) { return std::log(z) / std::log(2.0); }},
    {"real", [](Number z, Number) -> Number { return z.real(); }},
    {"sin", [](Number z, Number) { return std::sin(z); }},
    {"sinh", [](Number z, Number) { return std::sinh(z); }},
    {"sqrt", [](Number z, Number) { return std::sqrt(z); }},
    {"tan", [](Number z, Number) { return std::tan(z); }},
    {"tanh", [](Number z, Number) { return std::tanh(z); }}};

const std::map<std::string, Operation> functionsOfTwo = {
    {"max", [](Number a, Number b) { return std::isnan(b.real()) || b.real() > a.real() ? b : a; }},
    {"min", [](Number a, Number b) { return std::isnan(b.real()) || b.real() < a.real() ? b : a; }},
    {"pow", power}};

/// A function or an operator of muparserx, as `Kind` says.
template <class Kind>
class Token final : public Kind {
 public:
  template <class... Settings>
  explicit Token(Operation operation, Settings... settings)
      : Kind(settings...), operation_(operation) {}

  void Eval(mup::ptr_val_type& result, const mup::ptr_val_type* arguments, int count) override {
    const Number value = operation_(arguments[0]->GetComplex(), arguments[count - 1]->GetComplex());
    // Adding 0 turns -0 into +0, so a negative real number lies above the branch cut.
    *result = Number(value.real() + 0.0, value.imag() + 0.0);
  }
  const mup::char_type* GetDesc() const override { return ""; }
  mup::IToken* Clone() const override { return new Token(*this); }

 private:
  Operation operation_;
};

/// muparserx's own reader would take the second sign of --2^2 into the number.
class UnsignedReader final : public mup::DblValReader {
 public:
  bool IsValue(const mup::char_type* formula, int& position, mup::Value& value) override {
    return formula[position] != '-' && formula[position] != '+' &&
           DblValReader::IsValue(formula, position, value);
  }
  mup::IValueReader* Clone(mup::TokenReader* parent) const override {
    auto* const copy = new UnsignedReader(*this);
    copy->SetParent(parent);
    return copy;
  }
};

/// The parser owns what it is given.
void defineArithmetic(mup::ParserX& parser) {
  const auto binary = [&](const char* sign, int precedence, Operation operation) {
    const auto side = precedence == mup::prPOW ? mup::oaRIGHT : mup::oaLEFT;
    parser.DefineOprt(new Token<mup::IOprtBin>(operation, sign, precedence, side));
  };
  const auto prefix = [&](const char* sign, Operation operation) {
    parser.DefineInfixOprt(new Token<mup::IOprtInfix>(operation, sign, mup::prINFIX));
  };
  parser.AddValueReader(new UnsignedReader);
  binary("+", mup::prADD_SUB, [](Number a, Number b) { return a + b; });
  binary("-", mup::prADD_SUB, [](Number a, Number b) { return a - b; });
  binary("*", mup::prMUL_DIV, [](Number a, Number b) { return a * b; });
  binary("/", mup::prMUL_DIV, [](Number a, Number b) { return a / b; });
  binary("^", mup::prPOW, power);
  prefix("+", [](Number z, Number) { return z; });
  prefix("-", [](Number z, Number) { return -z; });
  for (const auto& [name, operation] : functionsOfOne)
    parser.DefineFun(new Token<mup::ICallback>(operation, mup::cmFUNC, name.c_str(), 1));
  for (const auto& [name, operation] : functionsOfTwo)
    parser.DefineFun(new Token<mup::ICallback>(operation, mup::cmFUNC, name.c_str(), 2));
  parser.DefineConst("i", Number(0, 1));
  parser.DefineConst("pi", std::acos(-1.0));
  parser.DefineConst("e", std::exp(1.0));
}

/// Even without its packages muparserx has lists, indices, conditions and comments.
void refuseOtherSigns(const std::string& formula) {
  constexpr std::string_view signs = "+-*/^().,_ ";
  for (const unsigned char letter : formula) {
    if (std::isalnum(letter) != 0 || signs.find(letter) != std::string_view::npos) continue;
    throw InputError(text("the expression has ",
                          std::isprint(letter) != 0 ? text('"', letter, '"')
                                                    : "a character that is not printable ASCII",
                          ", but takes only numbers, names, parentheses and + - * / ^"));
  }
}

std::string explanationOf(const mup::ParserError& error) {
  if (error.GetCode() != mup::ecUNASSIGNABLE_TOKEN) {
    return "the expression cannot be read: " + error.GetMsg() +
           " Write products with *, powers with ^ and numbers with a decimal point";
  }
  std::vector<std::string> names = {"w", "f", "i", "pi", "e"};
  for (const auto* functions : {&functionsOfOne, &functionsOfTwo}) {
    for (const auto& function : *functions) names.push_back(function.first);
  }
  return text('"', error.GetToken(), "\" is neither a finite number nor one of the names ",
              detail::joined(names, ", "));
}

}  // namespace

struct Expression::Parser {
  mup::Value omega{1.0};
  mup::Value hertz{1.0};
  mup::ParserX formula{/*ePackages=*/0};
};

Expression::Expression(const std::string& formula) : parser_(std::make_shared<Parser>()) {
  refuseOtherSigns(formula);
  try {
    defineArithmetic(parser_->formula);
    parser_->formula.DefineVar("w", mup::Variable(&parser_->omega));
    parser_->formula.DefineVar("f", mup::Variable(&parser_->hertz));
    parser_->formula.SetExpr(formula);
    parser_->formula.Eval();  // the first evaluation parses
  } catch (const mup::ParserError& error) {
    throw InputError(explanationOf(error));
  }
}

std::complex<double> Expression::at(double omega, double hertz) const {
  parser_->omega = omega;
  parser_->hertz = hertz;
  return parser_->formula.Eval().GetComplex();
}

}  // namespace Argand::Driver
