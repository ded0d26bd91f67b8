"""Models as engineers build them, and the MUMPS that Argand is measured against."""
