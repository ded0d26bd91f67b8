#pragma once
// The flags that say which system to solve, and the model that they describe.

#include <optional>

#include "Arguments.hpp"
#include "argand/gallery/Gallery.hpp"
#include "argand/system/System.hpp"

namespace Argand::Driver {

/// The matrices and right-hand sides in memory. One of `secondOrder` and `splitting` is set.
struct Model {
  std::optional<SecondOrderModel> secondOrder;
  std::optional<Gallery::Splitting> splitting;
  RCP<const MultiVector> rightHandSides;
  RCP<const MultiVector> solution;  ///< null where it is unknown

  /// A splitting has no use for `omega`.
  System systemAt(double omega) const;
};

Model modelOf(const Gallery::Problem& problem);

/// What the model flags ask for, checked without opening a file.
class ModelRequest {
 public:
  static std::vector<FlagGroup> flags();

  explicit ModelRequest(Arguments& arguments);

  /// In rad/s; zero for a model that has no frequency.
  double omega() const { return omega_; }

  std::vector<std::string> inputFiles() const;

  /// The flags that name the matrices, as the user gave them.
  std::string describe() const;

  /// Reads or assembles the model. Collective.
  Model load(const RCP<const Comm>& comm) const;

 private:
  struct MatrixFile {
    std::string flag;
    std::string path;
  };

  void parseSecondOrder(Arguments& arguments);
  void parseGallery(Arguments& arguments);
  void requireFiles(Arguments& arguments, const std::vector<std::string>& flags);
  Model readMatrices(const RCP<const Comm>& comm) const;
  Model assemble(const RCP<const Comm>& comm) const;
  RCP<const MultiVector> loadRightHandSides(const RCP<const Map>& unknowns) const;

  std::vector<MatrixFile> files_;
  std::optional<SecondOrderModel> coefficients_;  ///< without its matrices
  double omega_ = 0;
  std::string problem_;  ///< empty for a model in files
  Gallery::Grid grid_;
  double sigma1_ = 100;
  double sigma2_ = 10;
  std::optional<std::string> rightHandSides_;
};

}  // namespace Argand::Driver
