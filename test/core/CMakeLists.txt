argand_add_test(parameters RANKS 1 2 SOURCES ParametersTest.cpp)
