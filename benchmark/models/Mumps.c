// MUMPS in single or double precision, and METIS, for Python's ctypes. The first rank holds the
// system and makes the calls; the others follow it in serve().

#include <metis.h>
#include <mpi.h>
#include <stddef.h>

#ifdef DOUBLE_PRECISION
#include <zmumps_c.h>
typedef ZMUMPS_STRUC_C Instance;
typedef ZMUMPS_COMPLEX Value;
#define CALL_MUMPS zmumps_c
#else
#include <cmumps_c.h>
typedef CMUMPS_STRUC_C Instance;
typedef CMUMPS_COMPLEX Value;
#define CALL_MUMPS cmumps_c
#endif

// As MUMPS's manual numbers them.
#define ICNTL(k) mumps.icntl[(k)-1]
#define CNTL(k) mumps.cntl[(k)-1]
#define INFOG(k) mumps.infog[(k)-1]

enum { Initialize = -1, Release = -2, Analyse = 1, Factor = 2, Solve = 3 };

static Instance mumps;

/// Runs the first rank's job on all ranks, and returns MUMPS's status.
static int run(int job) {
  MPI_Bcast(&job, 1, MPI_INT, 0, MPI_COMM_WORLD);
  mumps.job = job;
  CALL_MUMPS(&mumps);
  return INFOG(1);
}

/// Returns the rank. A `lowRank` above 0 is the accuracy of block low-rank factors.
int start(double lowRank) {
  MPI_Init(NULL, NULL);
  mumps.par = 1;
  mumps.sym = 2;
  mumps.comm_fortran = (MUMPS_INT)MPI_Comm_c2f(MPI_COMM_WORLD);
  run(Initialize);
  ICNTL(1) = ICNTL(2) = ICNTL(3) = -1;  // silence
  ICNTL(7) = 1;                         // the order is given
  ICNTL(14) = 60;                       // percent of room for delayed pivots
  if (lowRank > 0) {
    ICNTL(35) = 2;  // compress, and keep the factors compressed
    ICNTL(36) = 1;  // compress before the triangular solves
    CNTL(7) = (float)lowRank;
  }
  int rank = 0;
  MPI_Comm_rank(MPI_COMM_WORLD, &rank);
  return rank;
}

int valueBytes(void) { return sizeof(Value); }

void serve(void) {
  while (mumps.job != Release) run(0);
  MPI_Finalize();
}

void finish(void) {
  run(Release);
  MPI_Finalize();
}

/// Nested dissection of a graph without loops, counted from 0. Negative if it fails.
int dissect(idx_t size, idx_t* starts, idx_t* neighbours, idx_t* order, idx_t* places) {
  return METIS_NodeND(&size, starts, neighbours, NULL, NULL, order, places);
}

/// One triangle, and each unknown's place in the order, counted from 1.
int analyse(int size, long entries, int* rows, int* columns, int* places) {
  mumps.n = size;
  mumps.nnz = entries;
  mumps.irn = rows;
  mumps.jcn = columns;
  mumps.perm_in = places;
  return run(Analyse);
}

int factor(Value* values) {
  mumps.a = values;
  return run(Factor);
}

int solve(Value* column) {
  mumps.rhs = column;
  return run(Solve);
}

/// What the factorization used, over all ranks.
int megabytes(void) { return INFOG(22); }
