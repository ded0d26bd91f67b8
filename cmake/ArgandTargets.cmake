# How Argand's own libraries and programs are compiled.
include(CheckCXXCompilerFlag)
check_cxx_compiler_flag(-march=native ARGAND_HAS_MARCH_NATIVE)

function(argand_configure_target target)
  target_compile_features(${target} PUBLIC cxx_std_17)
  set_target_properties(${target} PROPERTIES
    CXX_EXTENSIONS OFF
    RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/bin"
    LIBRARY_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/lib"
    ARCHIVE_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/lib")
  target_compile_options(${target} PRIVATE -Wall -Wextra $<$<BOOL:${ARGAND_WERROR}>:-Werror>)
  if(ARGAND_HAS_MARCH_NATIVE AND NOT ARGAND_PORTABLE)
    target_compile_options(${target} PRIVATE -march=native)
  endif()
endfunction()

# argand_add_library(NAME INCLUDE_ROOT sources...) defines Argand::NAME. It is installed with
# the headers under INCLUDE_ROOT/argand, other than those in detail/, kernels/ and parse/.
function(argand_add_library name include_root)
  if(name STREQUAL "argand")
    set(target argand)
  else()
    set(target argand_${name})
  endif()
  add_library(${target} ${ARGN})
  add_library(Argand::${name} ALIAS ${target})
  argand_configure_target(${target})
  # Before 1.0 a minor release may change the binary interface.
  set_target_properties(${target} PROPERTIES
    EXPORT_NAME ${name}
    VERSION ${PROJECT_VERSION}
    SOVERSION ${PROJECT_VERSION_MAJOR}.${PROJECT_VERSION_MINOR}
    POSITION_INDEPENDENT_CODE ON
    ARGAND_INCLUDE_ROOT "${include_root}")
  set_property(GLOBAL APPEND PROPERTY ARGAND_LIBRARIES ${target})
  target_include_directories(${target} PUBLIC $<BUILD_INTERFACE:${include_root}>)
endfunction()
