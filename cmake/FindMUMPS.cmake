# Finds the parallel MUMPS in all four scalar types and defines MUMPS::MUMPS.
# Set MUMPS_ROOT for an installation outside the usual places.
find_path(MUMPS_INCLUDE_DIR zmumps_c.h PATH_SUFFIXES MUMPS mumps)
set(mumps_variables)
set(mumps_libraries)
foreach(name smumps dmumps cmumps zmumps mumps_common)
  find_library(MUMPS_${name}_LIBRARY ${name})
  list(APPEND mumps_variables MUMPS_${name}_LIBRARY)
  list(APPEND mumps_libraries ${MUMPS_${name}_LIBRARY})
endforeach()
mark_as_advanced(MUMPS_INCLUDE_DIR ${mumps_variables})

include(FindPackageHandleStandardArgs)
find_package_handle_standard_args(MUMPS REQUIRED_VARS ${mumps_variables} MUMPS_INCLUDE_DIR)

if(MUMPS_FOUND AND NOT TARGET MUMPS::MUMPS)
  add_library(MUMPS::MUMPS INTERFACE IMPORTED)
  target_include_directories(MUMPS::MUMPS INTERFACE ${MUMPS_INCLUDE_DIR})
  target_link_libraries(MUMPS::MUMPS INTERFACE ${mumps_libraries})
endif()
