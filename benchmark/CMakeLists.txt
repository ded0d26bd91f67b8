if(NOT TARGET Argand::gallery)
  message(FATAL_ERROR "The benchmarks need ARGAND_ENABLE_GALLERY.")
endif()

add_executable(benchmark_kernels Kernels.cpp)
argand_configure_target(benchmark_kernels)
target_link_libraries(benchmark_kernels PRIVATE Argand::gallery)
