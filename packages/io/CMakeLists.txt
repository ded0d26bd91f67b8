find_package(ZLIB REQUIRED)

# parse/ is plain C++, free of Trilinos and MPI.
argand_add_library(io "${CMAKE_CURRENT_SOURCE_DIR}/src"
  src/argand/io/Read.cpp
  src/argand/io/Write.cpp
  src/argand/io/detail/LocalRows.cpp
  src/argand/io/detail/MatrixMarketWriter.cpp
  src/argand/io/detail/OutputFile.cpp
  src/argand/io/detail/Scatter.cpp
  src/argand/io/detail/SharedOutput.cpp
  src/argand/io/detail/Triangles.cpp
  src/argand/io/parse/Decoder.cpp
  src/argand/io/parse/Fields.cpp
  src/argand/io/parse/LineReader.cpp
  src/argand/io/parse/MatrixMarket.cpp
  src/argand/io/parse/Parser.cpp)
target_link_libraries(argand_io PUBLIC Argand::argand PRIVATE ZLIB::ZLIB)

if(ARGAND_ENABLE_TESTS)
  argand_add_test(io_local RANKS 1
    SOURCES test/MatrixMarketTest.cpp test/DecoderTest.cpp test/OutputFileTest.cpp
    LIBRARIES Argand::io ZLIB::ZLIB)
  argand_add_test(io
    SOURCES test/Matrices.cpp test/ReadTest.cpp test/WriteTest.cpp test/RoundTripTest.cpp
    LIBRARIES Argand::io)
endif()
