// Solves a system from benchmark_export with complex PETSc, and reports as `argand solve` does.
//
//     benchmark_petsc -system FOLDER -report FILE [-shift S] [-rigid_body_modes] [PETSC OPTIONS]
//
// The preconditioner is built from A + i S W2. The clock runs from the matrices in memory to a
// solution whose residual has been recomputed. The status is 1 if that is above -ksp_rtol.

#include <petscksp.h>
#include <sys/resource.h>

#if !defined(PETSC_USE_COMPLEX) || !defined(PETSC_HAVE_MUMPS)
#error "The benchmark needs a PETSc with complex scalars and MUMPS, such as libpetsc-complex-dev."
#endif

typedef struct {
  Mat matrix;
  Mat w2;  // null without a shift
  PetscReal shift;
  Vec rhs;
  Vec coordinates;  // null without rigid-body modes
} System;

typedef struct {
  PetscBool converged;
  PetscInt iterations;
  PetscReal residual;
  double setupSeconds;
  double solveSeconds;
} Outcome;

static PetscErrorCode openFile(const char* folder, const char* name, PetscViewer* file) {
  char path[PETSC_MAX_PATH_LEN];
  PetscCall(PetscSNPrintf(path, sizeof path, "%s/%s", folder, name));
  return PetscViewerBinaryOpen(PETSC_COMM_WORLD, path, FILE_MODE_READ, file);
}

static PetscErrorCode loadMatrix(const char* folder, const char* name, PetscInt blockSize,
                                 Mat* matrix) {
  PetscViewer file;
  PetscCall(openFile(folder, name, &file));
  PetscCall(MatCreate(PETSC_COMM_WORLD, matrix));
  PetscCall(MatSetType(*matrix, MATAIJ));
  PetscCall(MatSetBlockSize(*matrix, blockSize));
  PetscCall(MatLoad(*matrix, file));
  PetscCall(MatSetOption(*matrix, MAT_SYMMETRIC, PETSC_TRUE));
  PetscCall(MatSetOption(*matrix, MAT_SYMMETRY_ETERNAL, PETSC_TRUE));
  return PetscViewerDestroy(&file);
}

static PetscErrorCode loadVector(const char* folder, const char* name, Mat matrix, Vec* vector) {
  PetscViewer file;
  PetscCall(openFile(folder, name, &file));
  PetscCall(MatCreateVecs(matrix, vector, NULL));
  PetscCall(VecLoad(*vector, file));
  return PetscViewerDestroy(&file);
}

/// ||b - A x|| / ||b||
static PetscErrorCode relativeResidual(Mat matrix, Vec x, Vec b, PetscReal* residual) {
  Vec r;
  PetscReal size;
  PetscCall(VecDuplicate(b, &r));
  PetscCall(MatResidual(matrix, b, x, r));
  PetscCall(VecNorm(r, NORM_2, residual));
  PetscCall(VecNorm(b, NORM_2, &size));
  *residual /= size;
  return VecDestroy(&r);
}

static PetscErrorCode loadSystem(const char* folder, System* system) {
  PetscBool rigidBody = PETSC_FALSE;
  PetscCall(PetscOptionsGetBool(NULL, NULL, "-rigid_body_modes", &rigidBody, NULL));
  PetscCall(PetscOptionsGetReal(NULL, NULL, "-shift", &system->shift, NULL));
  const PetscInt blockSize = rigidBody ? 3 : 1;
  PetscCall(loadMatrix(folder, "matrix", blockSize, &system->matrix));
  if (system->shift != 0) PetscCall(loadMatrix(folder, "w2", blockSize, &system->w2));
  if (rigidBody) PetscCall(loadVector(folder, "coordinates", system->matrix, &system->coordinates));
  PetscCall(loadVector(folder, "rhs", system->matrix, &system->rhs));

  Vec product;
  PetscReal difference;
  PetscCall(loadVector(folder, "product", system->matrix, &product));
  PetscCall(relativeResidual(system->matrix, system->rhs, product, &difference));
  PetscCheck(difference < 1e-13, PETSC_COMM_WORLD, PETSC_ERR_FILE_UNEXPECTED,
             "the matrix in %s is not Argand's: their products differ by %g", folder, difference);
  return VecDestroy(&product);
}

/// The caller owns a reference to the result.
static PetscErrorCode preconditioningMatrix(const System* system, Mat* result) {
  if (system->w2) {
    PetscCall(MatDuplicate(system->matrix, MAT_COPY_VALUES, result));
    PetscCall(MatAXPY(*result, PETSC_i * system->shift, system->w2, SUBSET_NONZERO_PATTERN));
  } else {
    *result = system->matrix;
    PetscCall(PetscObjectReference((PetscObject)*result));
  }
  if (!system->coordinates) return 0;
  MatNullSpace modes;
  PetscCall(MatNullSpaceCreateRigidBody(system->coordinates, &modes));
  PetscCall(MatSetNearNullSpace(*result, modes));
  return MatNullSpaceDestroy(&modes);
}

static double synchronizedTime(void) {
  MPI_Barrier(PETSC_COMM_WORLD);
  return MPI_Wtime();
}

static PetscErrorCode solve(const System* system, Outcome* outcome) {
  const double start = synchronizedTime();
  Mat preconditioning;
  KSP solver;
  Vec x;
  PetscCall(preconditioningMatrix(system, &preconditioning));
  PetscCall(KSPCreate(PETSC_COMM_WORLD, &solver));
  PetscCall(KSPSetOperators(solver, system->matrix, preconditioning));
  PetscCall(KSPSetFromOptions(solver));
  PetscCall(KSPSetUp(solver));
  outcome->setupSeconds = synchronizedTime() - start;

  PetscCall(VecDuplicate(system->rhs, &x));
  PetscCall(KSPSolve(solver, system->rhs, x));
  PetscCall(relativeResidual(system->matrix, x, system->rhs, &outcome->residual));
  outcome->solveSeconds = synchronizedTime() - start - outcome->setupSeconds;

  PetscReal tolerance;
  PetscCall(KSPGetTolerances(solver, &tolerance, NULL, NULL, NULL));
  PetscCall(KSPGetIterationNumber(solver, &outcome->iterations));
  outcome->converged = outcome->residual <= tolerance;
  PetscCall(VecDestroy(&x));
  PetscCall(MatDestroy(&preconditioning));
  return KSPDestroy(&solver);
}

static PetscErrorCode writeReport(const char* path, const System* system, const Outcome* outcome) {
  struct rusage usage;
  getrusage(RUSAGE_SELF, &usage);
  double memory = 1024.0 * usage.ru_maxrss;
  PetscCallMPI(MPI_Allreduce(MPI_IN_PLACE, &memory, 1, MPI_DOUBLE, MPI_SUM, PETSC_COMM_WORLD));
  PetscInt unknowns;
  PetscCall(VecGetSize(system->rhs, &unknowns));
  char residual[32] = "null";
  if (isfinite(outcome->residual)) snprintf(residual, sizeof residual, "%e", outcome->residual);

  FILE* file;
  PetscCall(PetscFOpen(PETSC_COMM_WORLD, path, "w", &file));
  PetscCall(PetscFPrintf(PETSC_COMM_WORLD, file,
                         "{\"converged\": %s, \"iterations\": %d, \"relative_residual\": %s, "
                         "\"unknowns\": %d, \"seconds\": {\"setup\": %f, \"solve\": %f}, "
                         "\"peak_memory_bytes\": %.0f, \"method\": \"PETSc %d.%d.%d\"}\n",
                         outcome->converged ? "true" : "false", (int)outcome->iterations, residual,
                         (int)unknowns, outcome->setupSeconds, outcome->solveSeconds, memory,
                         PETSC_VERSION_MAJOR, PETSC_VERSION_MINOR, PETSC_VERSION_SUBMINOR));
  return PetscFClose(PETSC_COMM_WORLD, file);
}

int main(int argc, char** argv) {
  PetscCall(PetscInitialize(&argc, &argv, NULL, NULL));
  char folder[PETSC_MAX_PATH_LEN] = ".";
  char report[PETSC_MAX_PATH_LEN] = "stdout";
  PetscCall(PetscOptionsGetString(NULL, NULL, "-system", folder, sizeof folder, NULL));
  PetscCall(PetscOptionsGetString(NULL, NULL, "-report", report, sizeof report, NULL));

  System system = {0};
  Outcome outcome = {0};
  PetscCall(loadSystem(folder, &system));
  PetscCall(solve(&system, &outcome));
  PetscCall(writeReport(report, &system, &outcome));

  PetscCall(MatDestroy(&system.matrix));
  PetscCall(MatDestroy(&system.w2));
  PetscCall(VecDestroy(&system.rhs));
  PetscCall(VecDestroy(&system.coordinates));
  PetscCall(PetscFinalize());
  return outcome.converged ? 0 : 1;
}
