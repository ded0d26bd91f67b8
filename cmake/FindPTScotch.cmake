# Finds PT-Scotch 7, with integers of either width, and defines PTScotch::PTScotch for its
# libraries and PTScotch_INCLUDE_DIR.
# Set PTScotch_ROOT for an installation outside the usual places.
find_path(PTScotch_INCLUDE_DIR ptscotch.h PATH_SUFFIXES scotch)
set(scotch_variables)
set(scotch_libraries)
foreach(name ptscotch scotch ptscotcherr)
  find_library(PTScotch_${name}_LIBRARY ${name})
  list(APPEND scotch_variables PTScotch_${name}_LIBRARY)
  list(APPEND scotch_libraries ${PTScotch_${name}_LIBRARY})
endforeach()
mark_as_advanced(PTScotch_INCLUDE_DIR ${scotch_variables})

# Version 7 brought the contexts that keep Scotch to one thread.
set(scotch_contexts "")
if(EXISTS "${PTScotch_INCLUDE_DIR}/ptscotch.h")
  file(STRINGS "${PTScotch_INCLUDE_DIR}/ptscotch.h" scotch_contexts REGEX "contextBindDgraph")
endif()

include(FindPackageHandleStandardArgs)
find_package_handle_standard_args(PTScotch
  REQUIRED_VARS ${scotch_variables} PTScotch_INCLUDE_DIR scotch_contexts)

if(PTScotch_FOUND AND NOT TARGET PTScotch::PTScotch)
  add_library(PTScotch::PTScotch INTERFACE IMPORTED)
  target_link_libraries(PTScotch::PTScotch INTERFACE ${scotch_libraries})
endif()
