#include <zlib.h>

#include "Folder.hpp"
#include "Parsed.hpp"
#include "argand/core/detail/Text.hpp"

namespace Argand::Test {
namespace {

using testing::HasSubstr;

const std::string head = banner("array real general");
const Parsed expected{{1, 1, -1.5, 0}, {2, 1, 2, 0}};

class Decoder : public InFolder {
 protected:
  std::string gzipped(const std::string& bytes) const {
    gzFile stream = gzopen(path("packed").c_str(), "wb");
    gzwrite(stream, bytes.data(), static_cast<unsigned>(bytes.size()));
    gzclose(stream);
    return content("packed");
  }

  std::string refusalOf(const std::string& bytes) const {
    return refusal([&] { parse(file(bytes)); });
  }
};

std::string encode(const std::u16string& text, int unitSize, bool bigEndian) {
  std::string bytes;
  for (const unsigned code : text) {
    for (int k = 0; k < unitSize; ++k) {
      bytes += static_cast<char>(code >> 8 * (bigEndian ? unitSize - 1 - k : k));
    }
  }
  return bytes;
}

TEST_F(Decoder, ReadsEveryLineEndingAndCountsLinesAlike) {
  for (const std::string ending : {"\n", "\r\n", "\r"}) {
    const auto start =
        detail::text("%%MatrixMarket matrix array real general", ending, "2 1", ending);
    EXPECT_EQ(parse(file(detail::text(start, "-1.5", ending, "2", ending, "\x1A"))), expected);
    EXPECT_THAT(refusalOf(start + ending + "x"), HasSubstr("a.mtx:4: "));
  }
}

TEST_F(Decoder, ReadsMarksAccentsAndTypesetCharacters) {
  EXPECT_EQ(parse(file("\uFEFF" + head + "% café caf\xE9\n2\u00A01\n\u22121.5\n2", "é ü.mtx")),
            expected);
}

TEST_F(Decoder, ReadsUtf16AndUtf32WithAndWithoutAMark) {
  const std::u16string text =
      u"%%MatrixMarket matrix array real general\r\n% é \u010A \U0001F600\r\n2 1\r\n\u22121.5\r\n2";
  for (const std::u16string mark : {u"\uFEFF", u""}) {
    for (const int unitSize : {2, 4}) {
      for (const bool bigEndian : {false, true}) {
        const std::string bytes = encode(mark + text, unitSize, bigEndian);
        EXPECT_EQ(parse(file(bytes)), expected);
        EXPECT_EQ(parse(file(gzipped(bytes))), expected);
        EXPECT_THAT(refusalOf(bytes + '5'), HasSubstr("ends inside a UTF-16"));
      }
    }
  }
}

TEST_F(Decoder, JoinsSequencesThatStraddleItsBuffers) {
  // Lines of seven bytes meet buffers of a power of two at every offset.
  constexpr int lines = 300000;
  std::string text = head + std::to_string(lines) + " 1\r\n";
  for (int k = 0; k < lines; ++k) text += "\u221212\r\n";
  const Parsed parsed = parse(file(text));
  ASSERT_EQ(parsed.size(), lines);
  for (const auto& entry : parsed) ASSERT_EQ(std::get<2>(entry), -12);
  EXPECT_THAT(refusalOf(text + "1"), HasSubstr(":300003: "));
}

TEST_F(Decoder, ReadsGzipByContentAndNoticesDamage) {
  const std::string packed = gzipped(head + "2 1\n-1.5\n2\n");
  EXPECT_EQ(parse(file(packed)), expected);
  EXPECT_EQ(parse(file(gzipped(head + "2 1\n-1") + gzipped(".5\n2\n"))), expected);
  for (std::size_t length = 2; length < packed.size(); ++length) {
    EXPECT_THAT(refusalOf(packed.substr(0, length)), HasSubstr("gzip data is truncated")) << length;
  }
  std::string wrongChecksum = packed;
  wrongChecksum[packed.size() - 6] ^= 1;
  EXPECT_THAT(refusalOf(wrongChecksum), HasSubstr("gzip data is damaged"));
}

TEST_F(Decoder, NamesWhatItCannotRead) {
  EXPECT_THAT(refusal([&] { parse(path("absent")); }), HasSubstr("absent: cannot be opened: No"));
  EXPECT_THAT(refusal([&] { parse(path("")); }), HasSubstr("is a folder"));
  EXPECT_THAT(refusalOf("BZh91AY"), HasSubstr("bzip2"));
  EXPECT_THAT(refusalOf("MATLAB 5.0 MAT-file"), HasSubstr("binary MATLAB file"));
  EXPECT_THAT(refusalOf(gzipped(std::string(257, 'a') + "ustar" + std::string(250, '\0'))),
              HasSubstr("tar archive"));
  EXPECT_THAT(refusalOf(head + std::string(3 << 20, '1')), HasSubstr(":2: the line is longer"));
}

}  // namespace
}  // namespace Argand::Test
