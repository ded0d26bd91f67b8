# Builds alone, against an installed Argand; README.md has the commands.
cmake_minimum_required(VERSION 3.21)
project(ArgandExamples LANGUAGES C CXX)

find_package(Argand 0.1 REQUIRED OPTIONAL_COMPONENTS stratimikos)
enable_testing()

# example(NAME SOURCE LIBRARY [PARAMETER_FILES...]) tests a program with each file, if it takes one.
function(example name source library)
  add_executable(${name} ${source})
  target_link_libraries(${name} PRIVATE ${library})
  foreach(ranks 1 2)
    set(run ${MPIEXEC_EXECUTABLE} ${MPIEXEC_NUMPROC_FLAG} ${ranks} ${MPIEXEC_PREFLAGS}
            $<TARGET_FILE:${name}>)
    if(NOT ARGN)
      add_test(NAME ${name}.np${ranks} COMMAND ${run})
    endif()
    foreach(file IN LISTS ARGN)
      add_test(NAME ${name}.${file}.np${ranks} COMMAND ${run} ${PROJECT_SOURCE_DIR}/parameters/${file})
    endforeach()
  endforeach()
endfunction()

example(first_solve FirstSolve.cpp Argand::argand)
example(from_xml FromXml.cpp Argand::argand multigrid.xml method-iii.xml direct.xml method-i.yaml)
example(under_belos UnderBelos.cpp Argand::argand)
example(elasticity Elasticity.cpp Argand::argand)
example(sweep Sweep.cpp Argand::argand)
if(TARGET Argand::stratimikos)
  example(through_stratimikos ThroughStratimikos.cpp Argand::stratimikos
          stratimikos-solver.xml stratimikos-preconditioner.xml)
endif()
