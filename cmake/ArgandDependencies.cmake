# Finds what the core library needs.
include(ArgandTrilinos)
if(ARGAND_ENABLE_MUMPS)
  find_package(MUMPS)
endif()
