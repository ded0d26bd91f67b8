#include "ModelFlags.hpp"

#include <cmath>
#include <limits>

#include <Tpetra_CrsMatrix.hpp>

#include "argand/core/Error.hpp"
#include "argand/core/detail/Spelling.hpp"
#include "argand/core/detail/Text.hpp"
#include "argand/io/Files.hpp"
#include "argand/linalg/ComplexVector.hpp"

namespace Argand::Driver {
namespace {

using detail::text;

const std::string randomValues = "random";

/// The first of `flags` that was given; empty if none was.
std::string firstGiven(const Arguments& arguments, const std::vector<std::string>& flags) {
  for (const std::string& flag : flags) {
    if (arguments.has(flag)) return flag;
  }
  return "";
}

void refuseTogether(const std::string& one, const std::string& other, const char* reason) {
  if (one.empty() || other.empty()) return;
  throw InputError(text(one, " conflicts with ", other, ": ", reason, "; keep one"));
}

std::optional<double> parseOmega(Arguments& arguments) {
  refuseTogether(firstGiven(arguments, {"--omega"}), firstGiven(arguments, {"--frequency"}),
                 "both set the frequency");
  if (const auto hertz = arguments.number("--frequency")) return 2 * std::acos(-1.0) * *hertz;
  return arguments.number("--omega");
}

std::pair<double, double> parseRayleigh(const std::string& value) {
  const std::size_t comma = value.find(',');
  const auto ofMass = detail::parseNumber(value.substr(0, comma));
  const auto ofStiffness = detail::parseNumber(value.substr(comma + 1));
  if (comma != std::string::npos && ofMass && ofStiffness) return {*ofMass, *ofStiffness};
  throw InputError(text("--rayleigh is \"", value,
                        "\", but takes two numbers A,B for C = A M + B K, such as 0.3,0"));
}

std::string sizeOf(const CrsMatrix& matrix) {
  return text(matrix.getRangeMap()->getGlobalNumElements(), " x ",
              matrix.getDomainMap()->getGlobalNumElements());
}

}  // namespace

System Model::systemAt(double omega) const {
  if (splitting) return System::fromSplitting(splitting->w1, splitting->w2, splitting->t);
  return System::fromModel(secondOrder.value(), omega);
}

Model modelOf(const Gallery::Problem& problem) {
  return {problem.model, problem.splitting, problem.rightHandSide, problem.solution};
}

std::vector<FlagGroup> ModelRequest::flags() {
  return {
      {"A model K - w^2 M + i (w C + eta K)",
       {{"--stiffness", "FILE", "K"},
        {"--mass", "FILE", "M"},
        {"--damping", "FILE", "The viscous damping matrix C"},
        {"--rayleigh", "A,B", "Adds A M + B K to C"},
        {"--loss-factor", "ETA", "Hysteretic damping"},
        {"--omega", "W", "The circular frequency w, in rad/s"},
        {"--frequency", "HZ", "The frequency in Hz, instead of --omega"}}},
      {"Or the paper's form W1 - W2 + iT",
       {{"--w1", "FILE", "W1"}, {"--w2", "FILE", "W2"}, {"--t", "FILE", "T"}}},
      {"Or a model problem",
       {{"--problem", "NAME",
         "damped (the paper's Example 1; takes --omega, default 1), helmholtz (Example 2) or "
         "helmholtz-source (Example 3)"},
        {"--grid", "M", "Interior points along each axis (default 64)"},
        {"--dim", "2|3", "The dimension (default 2)"},
        {"--sigma1", "S", "The Helmholtz equation's real shift (default 100)"},
        {"--sigma2", "S", "Its imaginary shift (default 10)"}}},
      {"Right-hand sides",
       {{"--rhs", "FILE|random",
         "Real or complex, one column or more. random is the same on any number of ranks. A model "
         "problem has its own."}}}};
}

ModelRequest::ModelRequest(Arguments& arguments) : rightHandSides_(arguments.text("--rhs")) {
  const std::string secondOrder = firstGiven(arguments, {"--stiffness", "--mass", "--damping"});
  const std::string splitting = firstGiven(arguments, {"--w1", "--w2", "--t"});
  const std::string gallery = firstGiven(arguments, {"--problem"});
  const char* const reason = "they are different ways to give the matrix";
  refuseTogether(secondOrder, splitting, reason);
  refuseTogether(secondOrder, gallery, reason);
  refuseTogether(splitting, gallery, reason);

  if (!secondOrder.empty()) {
    parseSecondOrder(arguments);
  } else if (!splitting.empty()) {
    requireFiles(arguments, {"--w1", "--w2", "--t"});
  } else if (!gallery.empty()) {
    parseGallery(arguments);
  } else {
    throw InputError(
        "no matrix was given: use --stiffness and --mass, or --w1, --w2 and --t, or --problem");
  }
  const std::string form = gallery.empty() ? secondOrder + splitting : gallery + ' ' + problem_;
  for (const FlagGroup& group : flags()) arguments.refuseUnread(group.flags, form);
  if (problem_.empty() && !rightHandSides_) {
    throw InputError("no right-hand side was given: use --rhs FILE or --rhs random");
  }
}

void ModelRequest::requireFiles(Arguments& arguments, const std::vector<std::string>& flags) {
  for (const std::string& flag : flags) {
    const auto path = arguments.text(flag);
    if (!path) {
      throw InputError(text(flag, " is missing; this form needs ", detail::joined(flags, ", ")));
    }
    files_.push_back({flag, *path});
  }
}

void ModelRequest::parseSecondOrder(Arguments& arguments) {
  requireFiles(arguments, {"--stiffness", "--mass"});
  if (const auto path = arguments.text("--damping")) files_.push_back({"--damping", *path});
  SecondOrderModel& model = coefficients_.emplace();
  model.lossFactor = arguments.number("--loss-factor").value_or(0);
  if (const auto rayleigh = arguments.text("--rayleigh")) {
    std::tie(model.rayleighMass, model.rayleighStiffness) = parseRayleigh(*rayleigh);
  }
  const auto omega = parseOmega(arguments);
  if (!omega) throw InputError("no frequency was given: use --omega W or --frequency HZ");
  omega_ = *omega;
}

void ModelRequest::parseGallery(Arguments& arguments) {
  problem_ = arguments.choice("--problem", {"damped", "helmholtz", "helmholtz-source"}).value();
  grid_.points =
      arguments.integer("--grid", 1, std::numeric_limits<int>::max()).value_or(grid_.points);
  grid_.dimension = arguments.integer("--dim", 2, 3).value_or(grid_.dimension);
  if (problem_ == "damped") {
    omega_ = parseOmega(arguments).value_or(1);
  } else {
    sigma1_ = arguments.number("--sigma1").value_or(sigma1_);
    sigma2_ = arguments.number("--sigma2").value_or(sigma2_);
  }
}

std::vector<std::string> ModelRequest::inputFiles() const {
  std::vector<std::string> paths;
  paths.reserve(files_.size() + 1);
  for (const MatrixFile& file : files_) paths.push_back(file.path);
  if (rightHandSides_ && *rightHandSides_ != randomValues) paths.push_back(*rightHandSides_);
  return paths;
}

std::string ModelRequest::describe() const {
  if (!problem_.empty()) {
    return text("--problem ", problem_, " --grid ", grid_.points, " --dim ", grid_.dimension);
  }
  std::vector<std::string> words;
  words.reserve(files_.size());
  for (const MatrixFile& file : files_) words.push_back(file.flag + ' ' + file.path);
  return detail::joined(words, " ");
}

Model ModelRequest::load(const RCP<const Comm>& comm) const {
  Model model = problem_.empty() ? readMatrices(comm) : assemble(comm);
  if (rightHandSides_) {
    const auto& first = model.splitting ? model.splitting->w1 : model.secondOrder->stiffness;
    model.solution = model.rightHandSides = Teuchos::null;
    model.rightHandSides = loadRightHandSides(first->getDomainMap());
  }
  return model;
}

Model ModelRequest::assemble(const RCP<const Comm>& comm) const {
  if (problem_ == "damped") return modelOf(Gallery::damped(grid_, omega_, comm));
  if (problem_ == "helmholtz") return modelOf(Gallery::helmholtz(grid_, sigma1_, sigma2_, comm));
  return modelOf(Gallery::helmholtzSource(grid_, sigma1_, sigma2_, comm));
}

Model ModelRequest::readMatrices(const RCP<const Comm>& comm) const {
  std::vector<RCP<const CrsMatrix>> matrices;
  for (const auto& [flag, path] : files_) {
    const auto [matrix, imaginary] = readMatrix(path, comm);
    const std::string subject = text(path, " (", flag, ") is ");
    if (!imaginary.is_null() && imaginary->getFrobeniusNorm() != 0) {
      throw InputError(subject + "complex, but this matrix must be real");
    }
    if (!matrix->getRangeMap()->isSameAs(*matrix->getDomainMap())) {
      throw InputError(subject + sizeOf(*matrix) + ", but must be square");
    }
    matrices.push_back(matrix);
    if (sizeOf(*matrix) != sizeOf(*matrices[0])) {
      throw InputError(text(subject, sizeOf(*matrix), ", but ", files_[0].path, " (",
                            files_[0].flag, ") is ", sizeOf(*matrices[0]),
                            "; the sizes must match"));
    }
  }
  Model model;
  if (coefficients_) {
    SecondOrderModel& secondOrder = model.secondOrder.emplace(*coefficients_);
    secondOrder.stiffness = matrices[0];
    secondOrder.mass = matrices[1];
    if (matrices.size() > 2) secondOrder.damping = matrices[2];
  } else {
    model.splitting = {matrices[0], matrices[1], matrices[2]};
  }
  return model;
}

RCP<const MultiVector> ModelRequest::loadRightHandSides(const RCP<const Map>& unknowns) const {
  const std::string& source = rightHandSides_.value();
  if (source == randomValues) {
    const auto b = Teuchos::rcp(new MultiVector(makeComplexMap(*unknowns), 1));
    fillRandom(*b);
    return b;
  }
  auto [real, imaginary] = readColumns(source, unknowns->getComm());
  const std::size_t columns = real->getNumVectors();
  if (real->getGlobalLength() != unknowns->getGlobalNumElements() || columns == 0) {
    throw InputError(text(source, " (--rhs) is ", real->getGlobalLength(), " x ", columns,
                          ", but needs ", unknowns->getGlobalNumElements(),
                          " rows and a column for each right-hand side to match the size of ",
                          describe()));
  }
  if (imaginary.is_null()) imaginary = Teuchos::rcp(new MultiVector(real->getMap(), columns));
  const auto b = Teuchos::rcp(new MultiVector(makeComplexMap(*unknowns), columns));
  joinParts(*real, *imaginary, *b);
  return b;
}

}  // namespace Argand::Driver
