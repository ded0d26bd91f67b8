add_test(NAME tools.run COMMAND "${ARGAND_PYTHON}" "${CMAKE_CURRENT_SOURCE_DIR}/test_run.py")

add_test(NAME tools.driver_needs_io
         COMMAND "${CMAKE_COMMAND}" -S "${PROJECT_SOURCE_DIR}" -B "${CMAKE_CURRENT_BINARY_DIR}/no_io"
                 -G "${CMAKE_GENERATOR}" -DARGAND_ENABLE_IO=OFF)
set_tests_properties(tools.driver_needs_io PROPERTIES
  PASS_REGULAR_EXPRESSION "-DARGAND_ENABLE_IO=ON")

add_test(NAME tools.configure_only
         COMMAND "${CMAKE_COMMAND}" -S "${PROJECT_SOURCE_DIR}" -B "${CMAKE_CURRENT_BINARY_DIR}/unbuilt"
                 -G "${CMAKE_GENERATOR}" "-DTrilinos_DIR=${Trilinos_DIR}" -DARGAND_ENABLE_TESTS=OFF
                 -DARGAND_ENABLE_DRIVER=OFF -DARGAND_ENABLE_IO=OFF)
add_test(NAME tools.install_says_what_to_build
         COMMAND "${CMAKE_COMMAND}" --install unbuilt --prefix unbuilt/prefix)
set_tests_properties(tools.configure_only PROPERTIES FIXTURES_SETUP unbuilt)
set_tests_properties(tools.install_says_what_to_build PROPERTIES FIXTURES_REQUIRED unbuilt
  PASS_REGULAR_EXPRESSION "cmake --build .*unbuilt" FAIL_REGULAR_EXPRESSION "Installing:")

argand_add_python_test(tools.layers test_layers)
argand_add_python_test(tools.rank_model test_rank_model)

add_executable(test_outcomes Outcomes.cpp)
target_link_libraries(test_outcomes PRIVATE argand_test_main)
argand_add_python_test(tools.skips test_skips RANKS 2 ENVIRONMENT
  "ARGAND_MPIEXEC=${MPIEXEC_EXECUTABLE}" "ARGAND_OUTCOMES=$<TARGET_FILE:test_outcomes>")
