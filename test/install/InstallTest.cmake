# Installs Argand, moves the installation, and uses it from there as another project would.
function(run)
  execute_process(COMMAND ${ARGN} COMMAND_ERROR_IS_FATAL ANY)
endfunction()

set(prefix "${SCRATCH}/moved here")
file(REMOVE_RECURSE "${SCRATCH}")
run("${CMAKE_COMMAND}" --install "${BUILD}" --config "${CONFIG}" --prefix "${SCRATCH}/installed")
file(RENAME "${SCRATCH}/installed" "${prefix}")

file(GLOB_RECURSE headers RELATIVE "${prefix}/include" "${prefix}/include/*")
if(NOT headers MATCHES "argand/solver/Solver.hpp" OR headers MATCHES "/detail/|/kernels/|/driver/")
  message(FATAL_ERROR "Just the public headers should be installed, but these are: ${headers}")
endif()
# No public header may need one that was left behind.
list(TRANSFORM headers REPLACE "(.+)" "#include <\\1>\n")
file(WRITE "${SCRATCH}/AllHeaders.cpp" ${headers})

run("${CMAKE_COMMAND}" -S "${CMAKE_CURRENT_LIST_DIR}/consumer" -B "${SCRATCH}/consumer"
    -G "${GENERATOR}" "-DCMAKE_PREFIX_PATH=${prefix}" "-DCMAKE_CXX_COMPILER=${COMPILER}"
    "-DCMAKE_CXX_FLAGS=${FLAGS}" "-DVERSION=${VERSION}" "-DALL_HEADERS=${SCRATCH}/AllHeaders.cpp")
run("${CMAKE_COMMAND}" --build "${SCRATCH}/consumer")
run("${SCRATCH}/consumer/consumer")

if(WITH_COMMAND)
  file(GET_RUNTIME_DEPENDENCIES EXECUTABLES "${prefix}/bin/argand" RESOLVED_DEPENDENCIES_VAR loaded
       PRE_INCLUDE_REGEXES argand PRE_EXCLUDE_REGEXES .)
  foreach(library IN LISTS loaded)
    cmake_path(IS_PREFIX prefix "${library}" NORMALIZE inside)
    if(NOT inside)
      message(FATAL_ERROR "The installed command loads ${library}, from outside the installation.")
    endif()
  endforeach()
  run("${prefix}/bin/argand" solve --problem helmholtz --grid 16 --sigma1 100 --sigma2 10)
endif()
