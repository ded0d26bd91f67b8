#pragma once

#include <stdexcept>

namespace Argand {

/// Base of Argand's own exceptions. A collective call throws on every rank, with one message.
class Error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// A matrix, a vector or a file that cannot be used, or a call out of order.
class InputError : public Error {
 public:
  using Error::Error;
};

/// An unknown parameter, or a value that a parameter does not take.
class ParameterError : public InputError {
 public:
  using InputError::InputError;
};

/// Set-up broke down on acceptable input: a singular factorization, or too little memory.
class NumericalError : public Error {
 public:
  using Error::Error;
};

}  // namespace Argand
