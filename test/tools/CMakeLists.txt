add_test(NAME tools.run COMMAND "${ARGAND_PYTHON}" "${CMAKE_CURRENT_SOURCE_DIR}/test_run.py")

add_test(NAME tools.driver_needs_io
         COMMAND "${CMAKE_COMMAND}" -S "${PROJECT_SOURCE_DIR}" -B "${CMAKE_CURRENT_BINARY_DIR}/no_io"
                 -G "${CMAKE_GENERATOR}" -DARGAND_ENABLE_IO=OFF)
set_tests_properties(tools.driver_needs_io PROPERTIES
  PASS_REGULAR_EXPRESSION "-DARGAND_ENABLE_IO=ON")
