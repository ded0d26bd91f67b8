# Defines Argand::trilinos: the core's Trilinos packages and MPI behind one target, whatever the
# release. Argand::trilinos_zoltan2 and Argand::trilinos_stratimikos exist where those are found.
if(TARGET Argand::trilinos)
  return()
endif()

# Kokkos does not support compiler extensions, and warns unless they are already off.
if(NOT DEFINED CMAKE_CXX_EXTENSIONS)
  set(CMAKE_CXX_EXTENSIONS OFF)
endif()

function(argand_import_trilinos target)
  foreach(package IN LISTS ARGN)
    if(TARGET ${package}::all_libs)
      list(APPEND libraries ${package}::all_libs)
    elseif(Trilinos_${package}_FOUND)
      list(APPEND libraries ${${package}_LIBRARIES})
      list(APPEND folders ${Trilinos_INCLUDE_DIRS})
    else()
      return()
    endif()
  endforeach()
  add_library(${target} INTERFACE IMPORTED)
  target_link_libraries(${target} INTERFACE ${libraries} MPI::MPI_CXX)
  target_include_directories(${target} INTERFACE ${folders})
endfunction()

set(MPI_CXX_SKIP_MPICXX ON)
find_package(MPI REQUIRED COMPONENTS CXX)
find_package(Trilinos REQUIRED COMPONENTS MueLu Ifpack2 Amesos2 Belos Tpetra
             OPTIONAL_COMPONENTS Zoltan2Core Stratimikos ThyraTpetraAdapters)
if(Trilinos_VERSION VERSION_LESS 13.2)
  message(FATAL_ERROR "Argand needs Trilinos 13.2 or later, but found ${Trilinos_VERSION}.")
endif()
argand_import_trilinos(Argand::trilinos MueLu Ifpack2 Amesos2 Belos Tpetra)
argand_import_trilinos(Argand::trilinos_zoltan2 Zoltan2Core)
argand_import_trilinos(Argand::trilinos_stratimikos Stratimikos ThyraTpetraAdapters)

# Trilinos 13's targets do not carry the flag that Kokkos's headers then need.
if(Trilinos_CXX_COMPILER_FLAGS MATCHES "openmp( |$)")
  find_package(OpenMP REQUIRED COMPONENTS CXX)
  target_link_libraries(Argand::trilinos INTERFACE OpenMP::OpenMP_CXX)
endif()
