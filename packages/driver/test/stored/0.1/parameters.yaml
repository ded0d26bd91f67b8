Argand:
  Method: "auto"
  Tolerance: 1e-08
  Maximum Iterations: 1000
  Restart: 0
  Outer Iteration: "auto"
  Alpha: 0
  Beta: 0.1
  Preconditioner Damping: "auto"
  Inner Iteration: "chebyshev"
  Inner Tolerance: 0.01
  Inner Maximum Iterations: 20
  Innermost: "muelu"
  Ifpack2 Type: "RELAXATION"
  Direct Solver: "auto"
  Precision: "auto"
  Coarse Size: 0
  Coarse Rows Per Rank: 2000
  Memory Limit: 0
  Sweep Method: "adaptive"
  Sweep Basis Size: 0
  MueLu:
  RefMaxwell:
  Ifpack2:
  Belos:
