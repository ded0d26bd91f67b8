#include "argand/io/parse/LineReader.hpp"

#include "argand/core/Error.hpp"

namespace Argand::detail {

bool LineReader::next() {
  constexpr std::size_t longestLine = std::size_t{1} << 20;
  std::size_t end = std::string_view(text_).find('\n', nextStart_);
  while (end == std::string::npos && text_.size() - nextStart_ <= longestLine) {
    text_.erase(0, nextStart_);
    start_ = length_ = nextStart_ = 0;
    if (!decoder_.appendTo(text_)) {
      if (!decoder_.fault().empty()) fail(decoder_.fault());
      if (text_.empty()) return false;
      text_ += '\n';
    }
    end = text_.find('\n');
  }
  ++number_;
  if (end - nextStart_ > longestLine) fail("the line is longer than 1 MiB; is this a text file?");
  start_ = nextStart_;
  length_ = end - start_;
  nextStart_ = end + 1;
  return true;
}

std::string LineReader::place() const {
  return number_ == 0 ? path_ : path_ + ':' + std::to_string(number_);
}

void LineReader::fail(const std::string& message) const {
  throw InputError(place() + ": " + message);
}

}  // namespace Argand::detail
