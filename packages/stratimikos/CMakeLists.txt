argand_add_library(stratimikos "${CMAKE_CURRENT_SOURCE_DIR}/src"
  src/argand/stratimikos/Stratimikos.cpp
  src/argand/stratimikos/detail/Deinterleave.cpp
  src/argand/stratimikos/detail/HostSystem.cpp
  src/argand/stratimikos/detail/PreconditionerFactory.cpp
  src/argand/stratimikos/detail/SolverFactory.cpp)
# One unit, so that Thyra is parsed once.
set_target_properties(argand_stratimikos PROPERTIES UNITY_BUILD ON)
target_link_libraries(argand_stratimikos PUBLIC Argand::argand Argand::trilinos_stratimikos)

if(ARGAND_ENABLE_TESTS)
  argand_add_test(stratimikos SOURCES test/StratimikosTest.cpp
                  LIBRARIES Argand::stratimikos argand_test_support)
endif()
