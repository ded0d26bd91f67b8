argand_add_library(argand "${PROJECT_SOURCE_DIR}/src"
  core/Parameters.cpp
  core/detail/Collective.cpp
  core/detail/Memory.cpp
  core/detail/Options.cpp
  core/detail/ParameterSyntax.cpp
  core/detail/ParameterTable.cpp
  core/detail/ParameterValue.cpp
  core/detail/Spelling.cpp
  core/detail/Timer.cpp
  core/detail/Validation.cpp
  linalg/ComplexVector.cpp
  linalg/Preconditioner.cpp
  linalg/detail/CommonGraph.cpp
  linalg/detail/FromTpetra.cpp
  linalg/detail/FusedMatrix.cpp
  linalg/detail/Halo.cpp
  linalg/detail/MatrixFamily.cpp
  linalg/detail/OperatorAction.cpp
  linalg/detail/Partition.cpp
  linalg/detail/Spectrum.cpp
  linalg/detail/ToTpetra.cpp
  linalg/detail/Vectors.cpp
  system/BlockOperator.cpp
  system/System.cpp
  system/detail/Checks.cpp
  system/detail/Modes.cpp
  system/detail/Problem.cpp
  system/detail/TrueResidual.cpp
  spd/SpdSolver.cpp
  spd/detail/Amesos2Factorization.cpp
  spd/detail/Factorization.cpp
  spd/detail/Ifpack2Inverse.cpp
  spd/detail/Innermost.cpp
  spd/detail/MueLuCycle.cpp
  splitting/Methods.cpp
  splitting/Presb.cpp
  splitting/detail/Alpha.cpp
  splitting/detail/Ellipse.cpp
  splitting/detail/HalfStep.cpp
  splitting/detail/PresbAction.cpp
  splitting/detail/SplittingAction.cpp
  krylov/detail/Basis.cpp
  krylov/detail/Gmres.cpp
  krylov/detail/Stationary.cpp
  solver/Solver.cpp
  solver/detail/ColumnSolve.cpp
  solver/detail/Strategy.cpp)

target_link_libraries(argand PUBLIC Argand::trilinos)
if(MUMPS_FOUND)
  target_sources(argand PRIVATE spd/detail/MumpsFactorization.cpp)
  target_compile_definitions(argand PRIVATE ARGAND_HAVE_MUMPS)
  target_link_libraries(argand PRIVATE MUMPS::MUMPS)
endif()
