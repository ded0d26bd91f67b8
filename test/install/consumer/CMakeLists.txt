cmake_minimum_required(VERSION 3.21)
project(Consumer LANGUAGES C CXX)

if(REPOSITORY)
  include(FetchContent)
  FetchContent_Declare(Argand GIT_REPOSITORY "${REPOSITORY}" GIT_TAG main)
  FetchContent_MakeAvailable(Argand)
else()
  find_package(Argand ${VERSION} REQUIRED)
endif()

file(GLOB sources *.cpp)
add_executable(consumer ${sources})
target_link_libraries(consumer PRIVATE Argand::argand)
