find_package(CLI11 REQUIRED)
find_package(nlohmann_json REQUIRED)

add_executable(argand_command
  src/Arguments.cpp
  src/CommandLine.cpp
  src/JsonReport.cpp
  src/Main.cpp
  src/ModelFlags.cpp
  src/PaperCommand.cpp
  src/PaperTables.cpp
  src/ParametersCommand.cpp
  src/ProgressLine.cpp
  src/SolveCommand.cpp
  src/SolverFlags.cpp
  src/TimedSolve.cpp)
argand_configure_target(argand_command)
set_target_properties(argand_command PROPERTIES OUTPUT_NAME argand)
target_compile_definitions(argand_command PRIVATE ARGAND_VERSION="${PROJECT_VERSION}")
# The command holds no kernels, and its header-only libraries are slow to optimize.
target_compile_options(argand_command PRIVATE $<$<CONFIG:Release>:-O1>)
target_link_libraries(argand_command PRIVATE
  Argand::gallery Argand::io CLI11::CLI11 nlohmann_json::nlohmann_json ${CMAKE_DL_LIBS})

if(ARGAND_ENABLE_TESTS)
  add_subdirectory(test)
endif()
