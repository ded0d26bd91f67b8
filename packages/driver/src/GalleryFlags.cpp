#include "GalleryFlags.hpp"

#include <limits>

#include "DynamicsFlags.hpp"
#include "argand/core/Error.hpp"
#include "argand/core/detail/Text.hpp"

namespace Argand::Driver {

FlagGroup GalleryRequest::flags() {
  return {"Or a model problem",
          {{"--problem", "NAME",
            "damped (the paper's Example 1; takes --omega, default 1), helmholtz (Example 2), "
            "helmholtz-source (Example 3), elasticity (--omega, default 2.5; a loss factor of 0.02 "
            "unless --loss-factor or --rayleigh is given) or acoustics (--omega, default 10)"},
           {"--grid", "M",
            "Interior points along each axis (default 64); for elasticity and acoustics, cells "
            "(default 24)"},
           {"--dim", "2|3", "The dimension (default 2; elasticity and acoustics have 3)"},
           {"--sigma1", "S", "The Helmholtz equation's real shift (default 100)"},
           {"--sigma2", "S", "Its imaginary shift (default 10)"}}};
}

GalleryRequest::GalleryRequest(Arguments& arguments)
    : name_(arguments
                .choice("--problem",
                        {"damped", "helmholtz", "helmholtz-source", "elasticity", "acoustics"})
                .value()) {
  if (hasElements()) grid_ = {24, 3};
  grid_.points =
      arguments.integer("--grid", 1, std::numeric_limits<int>::max()).value_or(grid_.points);
  grid_.dimension = arguments.integer("--dim", 2, 3).value_or(grid_.dimension);
  if (hasElements() && grid_.dimension != 3) {
    throw InputError("--dim is 2, but --problem " + name_ + " has three dimensions");
  }
  if (name_ == "damped") {
    omega_ = parseOmega(arguments).value_or(1);
  } else if (hasElements()) {
    omega_ = parseOmega(arguments).value_or(name_ == "elasticity" ? 2.5 : 10);
    damping_ = parseDamping(arguments);
  } else {
    sigma1_ = arguments.number("--sigma1").value_or(sigma1_);
    sigma2_ = arguments.number("--sigma2").value_or(sigma2_);
  }
}

std::string GalleryRequest::describe() const {
  return detail::text("--problem ", name_, " --grid ", grid_.points, " --dim ", grid_.dimension);
}

Model GalleryRequest::assemble(const RCP<const Comm>& comm) const {
  if (name_ == "damped") return modelOf(Gallery::damped(grid_, omega_, comm));
  if (!hasElements()) {
    const auto make = name_ == "helmholtz" ? Gallery::helmholtz : Gallery::helmholtzSource;
    return modelOf(make(grid_, sigma1_, sigma2_, comm));
  }
  const auto make = name_ == "elasticity" ? Gallery::elasticity : Gallery::acoustics;
  Model model = modelOf(make(grid_.points, omega_, comm));
  if (damping_) {
    SecondOrderModel& secondOrder = model.secondOrder.value();
    secondOrder.lossFactor = damping_->lossFactor;
    secondOrder.rayleighMass = damping_->rayleighMass;
    secondOrder.rayleighStiffness = damping_->rayleighStiffness;
  }
  return model;
}

}  // namespace Argand::Driver
