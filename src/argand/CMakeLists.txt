argand_add_library(argand "${PROJECT_SOURCE_DIR}/src"
  core/Parameters.cpp
  core/detail/Collective.cpp
  core/detail/Memory.cpp
  core/detail/ParameterSyntax.cpp
  core/detail/ParameterTable.cpp
  core/detail/ParameterValue.cpp
  core/detail/Spelling.cpp
  core/detail/Validation.cpp
  linalg/ComplexVector.cpp)

target_link_libraries(argand PUBLIC Argand::trilinos)
if(MUMPS_FOUND)
  target_link_libraries(argand PRIVATE MUMPS::MUMPS)
endif()
