argand_add_library(argand "${PROJECT_SOURCE_DIR}/src"
  core/detail/Collective.cpp
  core/detail/Memory.cpp
  core/detail/ParameterTable.cpp
  linalg/ComplexVector.cpp)

target_link_libraries(argand PUBLIC Argand::trilinos)
if(MUMPS_FOUND)
  target_link_libraries(argand PRIVATE MUMPS::MUMPS)
endif()
