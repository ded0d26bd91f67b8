add_library(argand_test_main STATIC support/Main.cpp)
target_include_directories(argand_test_main PUBLIC "${CMAKE_CURRENT_SOURCE_DIR}")
target_link_libraries(argand_test_main PUBLIC Argand::argand GTest::gtest GTest::gmock rapidcheck)

add_subdirectory(core)
