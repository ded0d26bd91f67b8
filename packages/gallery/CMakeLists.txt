argand_add_library(gallery "${CMAKE_CURRENT_SOURCE_DIR}/src"
  src/argand/gallery/Acoustics.cpp
  src/argand/gallery/Elasticity.cpp
  src/argand/gallery/PaperExamples.cpp
  src/argand/gallery/detail/Band.cpp
  src/argand/gallery/detail/CubeMesh.cpp
  src/argand/gallery/detail/Lattice.cpp)
target_link_libraries(argand_gallery PUBLIC Argand::argand)

if(ARGAND_ENABLE_TESTS)
  argand_add_test(gallery SOURCES test/FiniteElementsTest.cpp test/GalleryTest.cpp
                  LIBRARIES Argand::gallery)
endif()
