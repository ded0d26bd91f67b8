#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "argand/io/parse/FortranFormat.hpp"
#include "argand/io/parse/LineReader.hpp"

namespace Argand::detail {

/// The `count` numbers of an array that Fortran wrote from the start of the reader's next line.
/// Fields may touch. Where blanks part them, they need not keep to their columns, since writers in
/// other languages often do not. Messages call each number `what`.
class FortranArray {
 public:
  FortranArray(LineReader& reader, FortranFormat format, std::int64_t count, const char* what)
      : reader_(reader), format_(std::move(format)), count_(count), what_(what) {}

  std::int64_t integer() { return take(integers_); }
  double real() { return take(reals_); }

  const LineReader& reader() const { return reader_; }

 private:
  template <class Number>
  Number take(std::vector<Number>& numbers) {
    if (next_ == numbers.size()) readLine(numbers);
    return numbers[next_++];
  }

  template <class Number>
  void readLine(std::vector<Number>& numbers);
  std::string_view nextLine();
  std::vector<std::string_view> split(std::string_view line, std::size_t count) const;
  std::size_t lengthOf(std::size_t count) const { return format_.margin + count * format_.width; }

  /// Convert the fields of a line that keeps to its columns, if they are all plain.
  bool convertPlain(std::string_view line, std::vector<std::int64_t>& integers) const;
  bool convertPlain(std::string_view line, std::vector<double>& reals);

  void convert(std::string_view field, std::int64_t& integer) const;
  void convert(std::string_view field, double& real) const;
  void checkScaling(std::string_view field) const;

  LineReader& reader_;
  FortranFormat format_;
  std::int64_t count_;
  const char* what_;
  std::int64_t taken_ = 0;
  std::vector<std::int64_t> integers_;  ///< of the current line
  std::vector<double> reals_;
  std::string respelled_;
  std::size_t next_ = 0;
  bool keepsToColumns_ = true;
};

}  // namespace Argand::detail
