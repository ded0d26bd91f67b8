#include "argand/io/parse/Parser.hpp"

#include <utility>

#include "argand/io/parse/Fields.hpp"
#include "argand/io/parse/LineReader.hpp"
#include "argand/io/parse/MatrixMarket.hpp"

namespace Argand::detail {

std::unique_ptr<Parser> openParser(const std::string& path) {
  LineReader reader(path);
  while (reader.next()) {
    if (isMatrixMarketBanner(reader)) return makeMatrixMarketParser(std::move(reader));
    if (Fields(reader).empty()) continue;
    reader.fail(
        "expected a Matrix Market banner such as '%%MatrixMarket matrix coordinate real general', "
        "but found " +
        quoted(reader.line()) + "; convert the file to Matrix Market");
  }
  reader.fail("the file is empty, or holds only comments");
}

}  // namespace Argand::detail
