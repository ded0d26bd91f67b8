#pragma once

#include "Arguments.hpp"
#include "Model.hpp"

namespace Argand::Driver {

/// The model problem that --problem and its flags ask for.
class GalleryRequest {
 public:
  static FlagGroup flags();

  explicit GalleryRequest(Arguments& arguments);

  const std::string& name() const { return name_; }

  bool hasFrequency() const { return name_ == "damped" || hasElements(); }

  /// In rad/s; zero for a problem that has no frequency.
  double omega() const { return omega_; }

  std::string describe() const;

  /// Collective.
  Model assemble(const RCP<const Comm>& comm) const;

 private:
  bool hasElements() const { return name_ == "elasticity" || name_ == "acoustics"; }

  std::string name_;
  Gallery::Grid grid_;
  double omega_ = 0;
  double sigma1_ = 100;
  double sigma2_ = 10;
  std::optional<SecondOrderModel> damping_;
};

}  // namespace Argand::Driver
