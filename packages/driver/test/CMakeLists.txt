# The tests confirm residuals with SciPy, which the first Python on the path may lack.
set(ARGAND_PYTHON "" CACHE FILEPATH "A Python with SciPy; empty to search the path")
if(NOT ARGAND_PYTHON)
  string(REPLACE ":" ";" folders "$ENV{PATH}")
  foreach(folder IN LISTS folders)
    execute_process(COMMAND "${folder}/python3" -c "import scipy"
                    RESULT_VARIABLE status OUTPUT_QUIET ERROR_QUIET)
    if(status EQUAL 0)
      set_property(CACHE ARGAND_PYTHON PROPERTY VALUE "${folder}/python3")
      break()
    endif()
  endforeach()
endif()
if(NOT ARGAND_PYTHON)
  message(FATAL_ERROR "The command's tests need Python with SciPy (Debian: python3-scipy). "
                      "Install it, or set -DARGAND_PYTHON or -DARGAND_ENABLE_TESTS=OFF.")
endif()

# argand_add_command_test(NAME RANKS MODULE_OR_CLASS)
function(argand_add_command_test name ranks selection)
  add_test(NAME command.${name}.np${ranks} COMMAND "${ARGAND_PYTHON}" -B -m unittest -v ${selection}
           WORKING_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}")
  set(environment ${ARGAND_TEST_ENVIRONMENT} "ARGAND_COMMAND=$<TARGET_FILE:argand_command>"
      "ARGAND_MPIEXEC=${MPIEXEC_EXECUTABLE}" "ARGAND_RANKS=${ranks}")
  if(ranks EQUAL 1)
    # MUMPS polls for messages at every front, and would give up the core each time.
    list(REMOVE_ITEM environment OMPI_MCA_mpi_yield_when_idle=1)
  endif()
  set_tests_properties(command.${name}.np${ranks} PROPERTIES
    ENVIRONMENT "${environment}" PROCESSORS ${ranks} TIMEOUT 600
    SKIP_REGULAR_EXPRESSION "OK \\(skipped")
endfunction()

foreach(ranks 1 2 3)
  argand_add_command_test(structure ${ranks} test_solve.Structure)
endforeach()
foreach(ranks 1 3)
  argand_add_command_test(solve ${ranks} test_solve.Solve)
  argand_add_command_test(nodes ${ranks} test_nodes.Nodes)
  argand_add_command_test(files ${ranks} test_files)
  argand_add_command_test(models ${ranks} test_models)
  argand_add_command_test(failures ${ranks} test_failures.OnAnyRanks)
endforeach()
foreach(ranks 1 2)
  argand_add_command_test(sweep ${ranks} test_sweep.Sweep)
  argand_add_command_test(sweep_structures ${ranks} test_sweep.Structures)
endforeach()
argand_add_command_test(sweep_usage 1 test_sweep.SweepUsage)
argand_add_command_test(plot 1 test_plot)
argand_add_command_test(scale 1 test_scale)
argand_add_command_test(stored 1 test_stored)
argand_add_command_test(usage 1 test_failures.Usage)
argand_add_command_test(parameters 1 test_parameters)
argand_add_command_test(paper 1 test_paper)
