# Included into Trilinos's build by tools/build-trilinos. Most of that build's time goes into parsing
# the same headers for hundreds of one-line instantiation files, so they are compiled in batches.
function(argand_batch_trilinos_sources)
  # The instantiating headers have include guards, which would silence all files but the first.
  set(forget "#undef MUELU_ETI_GROUP\n#undef XPETRA_ETI_GROUP")
  foreach(guard MUELU_ETI_3ARGUMENT MUELU_ETI_4ARGUMENT XPETRA_ETI_3ARGUMENT XPETRA_ETI_4ARGUMENT
                XPETRA_ETI_4ARG_MV)
    string(APPEND forget "\n#undef ${guard}_HPP")
  endforeach()
  set_target_properties(muelu ifpack2 xpetra xpetra-sup tpetra kokkoskernels thyracore belos PROPERTIES
    UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 20 UNITY_BUILD_CODE_BEFORE_INCLUDE "${forget}")
  # In a batch, an earlier file keeps these from instantiating what they need.
  file(GLOB transposers "${CMAKE_BINARY_DIR}/packages/tpetra/core/src/Tpetra_*Transposer_*.cpp")
  file(GLOB_RECURSE evaluator "${CMAKE_SOURCE_DIR}/packages/thyra/core/src/Thyra_ScaledModelEvaluator.cpp")
  set_property(SOURCE ${transposers} ${evaluator} TARGET_DIRECTORY tpetra thyracore
               PROPERTY SKIP_UNITY_BUILD_INCLUSION ON)
endfunction()
cmake_language(DEFER CALL argand_batch_trilinos_sources)
