#include "import/table_file.hpp"

#include "support/fixtures.hpp"

namespace hubfront::testing {
namespace {

/// Such as "line 1: [a][b] line 2: [c]".
std::string cells_of(const std::string& text) {
  const Sheet sheet = parse_sheet({text, "t.csv", {}}, "");
  std::string cells;
  for (int row = 0; row < sheet.rows(); ++row) {
    cells += (row == 0 ? "" : " ") + sheet.place(row) + ": ";
    for (int column = 0; column < sheet.fields(row); ++column)
      cells += "[" + std::string(sheet.at(row, column).text) + "]";
  }
  return cells;
}

TEST(Csv, QuotesHoldDelimitersQuotesAndLineBreaks) {
  EXPECT_EQ(cells_of("a,\"b,c\",\"d \"\"e\"\"\"\n"), R"(line 1: [a][b,c][d "e"])");
  EXPECT_EQ(cells_of("a,\"b\r\nc\",d\r\ne,f,g"), "line 1: [a][b c][d] line 3: [e][f][g]");
  EXPECT_EQ(cells_of("a,\"\",\n"), "line 1: [a][][]");
}

TEST(Csv, ForgivesBlanksStrayQuotesAndAnyLineEnding) {
  EXPECT_EQ(cells_of(" a , \"b\" ,c\n"), "line 1: [a][b][c]");
  EXPECT_EQ(cells_of("a,b\n5\" pipe,\"the \"old\" mill\"\n"),
            R"(line 1: [a][b] line 2: [5" pipe][the "old" mill])");
  EXPECT_EQ(cells_of("a,b\rc,d\r\n\ne,f"), "line 1: [a][b] line 2: [c][d] line 4: [e][f]");
  EXPECT_EQ(cells_of("sep= \na   \"b c\"  d\n"), "line 2: [a][b c][d]");
}

TEST(Csv, NamesTheLineOfACellThatNeverEnds) {
  EXPECT_THAT(input_error([] { cells_of("a,b\nc,\"d\ne,f\n"); }),
              HasSubstr("line 2: a quotation mark is never"));
  EXPECT_THAT(input_error([] { cells_of("a,b\nc," + std::string(200'000, 'd')); }),
              HasSubstr("line 2: a cell is longer than the limit of 131072 bytes"));
}

}  // namespace
}  // namespace hubfront::testing
