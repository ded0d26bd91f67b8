# A folder uses only those before it. A new source needs no line here.
set(folders core linalg system krylov direct multigrid spd splitting choice solver sweep)
set(sources)
foreach(folder IN LISTS folders)
  file(GLOB_RECURSE in_folder CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" ${folder}/*.cpp)
  if(NOT MUMPS_FOUND)
    list(FILTER in_folder EXCLUDE REGEX "/Mumps")
  endif()
  # Most of the build would go into parsing Trilinos's headers again for each file.
  set_source_files_properties(${in_folder} PROPERTIES UNITY_GROUP ${folder})
  list(APPEND sources ${in_folder})
endforeach()
argand_add_library(argand "${PROJECT_SOURCE_DIR}/src" ${sources})

if(NOT DEFINED CMAKE_UNITY_BUILD)
  set_target_properties(argand PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
endif()
target_link_libraries(argand PUBLIC Argand::trilinos)
if(MUMPS_FOUND)
  target_compile_definitions(argand PRIVATE ARGAND_HAVE_MUMPS)
  target_link_libraries(argand PRIVATE MUMPS::MUMPS)
endif()
if(has_metis)
  set_property(SOURCE direct/detail/ordering/Metis.cpp
               APPEND PROPERTY COMPILE_DEFINITIONS ARGAND_HAVE_METIS)
  target_link_libraries(argand PRIVATE METIS::METIS)
endif()
if(has_ptscotch)
  set_property(SOURCE direct/detail/ordering/PtScotch.cpp
               APPEND PROPERTY COMPILE_DEFINITIONS ARGAND_HAVE_PTSCOTCH)
  # Only this source sees its folder, which may hold an imitation of METIS's header.
  set_property(SOURCE direct/detail/ordering/PtScotch.cpp APPEND PROPERTY COMPILE_OPTIONS
               -isystem "${PTScotch_INCLUDE_DIR}")
  target_link_libraries(argand PRIVATE PTScotch::PTScotch)
endif()
