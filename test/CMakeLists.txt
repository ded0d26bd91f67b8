add_library(argand_test_main STATIC support/Main.cpp)
target_include_directories(argand_test_main PUBLIC "${CMAKE_CURRENT_SOURCE_DIR}")
target_link_libraries(argand_test_main PUBLIC Argand::argand GTest::gtest GTest::gmock rapidcheck)

add_subdirectory(core)
add_subdirectory(choice)

find_package(LAPACK REQUIRED)
add_library(argand_test_support STATIC
  support/Cavity.cpp support/Dense.cpp support/Distributed.cpp support/Families.cpp
  support/Helmholtz.cpp support/Sheet.cpp support/Splitting.cpp)
target_link_libraries(argand_test_support PUBLIC argand_test_main PRIVATE LAPACK::LAPACK)
target_compile_options(argand_test_support PRIVATE -O1)
set_target_properties(argand_test_support PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)

# Each of these folders is one program, compiled as one unit so that Trilinos is parsed once. A new
# file needs no line here. The label marks the tests that tools/test-without-mumps runs.
foreach(folder linalg system krylov multigrid spd splitting solver embedding)
  file(GLOB sources CONFIGURE_DEPENDS ${folder}/*.cpp)
  list(FILTER sources EXCLUDE REGEX "/(Answers|Ordering)Test.cpp$")
  set(ranks 1 2 3)
  if(folder STREQUAL solver)
    set(ranks 1 2)  # its many small solves crawl with more ranks than cores
  endif()
  argand_add_test(${folder} SOURCES ${sources} LIBRARIES argand_test_support RANKS ${ranks} LABELS core)
  set_target_properties(test_${folder} PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
endforeach()
add_test(NAME many_ranks.np6
         COMMAND ${MPIEXEC_EXECUTABLE} ${MPIEXEC_NUMPROC_FLAG} 6 ${MPIEXEC_PREFLAGS}
                 $<TARGET_FILE:test_multigrid> --gtest_filter=ManyRanks.*)
argand_set_up_test(many_ranks.np6 6)
# Its factorizations of edge elements are too large for KLU2.
set_tests_properties(embedding.np1 PROPERTIES LABELS "")
argand_add_test(answers SOURCES solver/AnswersTest.cpp LIBRARIES argand_test_support RANKS 1 2)
# Its dense matrices would each be mapped and faulted in afresh.
set_property(TEST answers.np1 answers.np2 APPEND PROPERTY ENVIRONMENT
             MALLOC_MMAP_THRESHOLD_=33554432 MALLOC_TRIM_THRESHOLD_=268435456)
argand_add_test(ordering SOURCES system/OrderingTest.cpp LIBRARIES argand_test_support RANKS 1 2)
add_subdirectory(memory)

find_program(ARGAND_PYTHON python3 HINTS /usr/bin REQUIRED)
add_subdirectory(install)
add_subdirectory(tools)
