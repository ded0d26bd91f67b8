argand_add_test(core RANKS 1 2 SOURCES MemoryTest.cpp ParametersTest.cpp)
