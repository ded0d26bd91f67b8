# Defines Argand::trilinos: Trilinos and MPI behind one target, whatever the Trilinos release.
if(TARGET Argand::trilinos)
  return()
endif()

# Kokkos does not support compiler extensions, and warns unless they are already off.
if(NOT DEFINED CMAKE_CXX_EXTENSIONS)
  set(CMAKE_CXX_EXTENSIONS OFF)
endif()
set(MPI_CXX_SKIP_MPICXX ON)
find_package(MPI REQUIRED COMPONENTS CXX)
find_package(Trilinos REQUIRED COMPONENTS MueLu Ifpack2 Amesos2 Belos Zoltan2Core Tpetra)
if(Trilinos_VERSION VERSION_LESS 13.2)
  message(FATAL_ERROR "Argand needs Trilinos 13.2 or later, but found ${Trilinos_VERSION}.")
endif()

add_library(Argand::trilinos INTERFACE IMPORTED)
if(TARGET Trilinos::all_selected_libs)
  target_link_libraries(Argand::trilinos INTERFACE Trilinos::all_selected_libs MPI::MPI_CXX)
else()
  target_include_directories(Argand::trilinos INTERFACE ${Trilinos_INCLUDE_DIRS})
  target_link_libraries(Argand::trilinos INTERFACE ${Trilinos_LIBRARIES} MPI::MPI_CXX)
endif()
