#include "argand/io/parse/Parser.hpp"

#include <utility>

#include "argand/io/parse/Columns.hpp"
#include "argand/io/parse/Fields.hpp"
#include "argand/io/parse/HarwellBoeing.hpp"
#include "argand/io/parse/LineReader.hpp"
#include "argand/io/parse/MatrixMarket.hpp"
#include "argand/io/parse/Triplets.hpp"

namespace Argand::detail {

std::unique_ptr<Parser> openParser(const std::string& path, Layout layout) {
  LineReader reader(path);
  while (reader.next()) {
    if (isMatrixMarketBanner(reader)) return makeMatrixMarketParser(std::move(reader));
    if (Fields(reader).empty()) continue;
    if (moveToHarwellBoeingCounts(reader)) return makeHarwellBoeingParser(std::move(reader));
    return layout == Layout::Sparse ? makeTripletParser(std::move(reader))
                                    : makeColumnParser(std::move(reader));
  }
  reader.fail("the file is empty, or holds only comments");
}

}  // namespace Argand::detail
