# The paper's Method I, which stores no factors of the whole system.
Argand:
  Method: I
  Restart: 100
