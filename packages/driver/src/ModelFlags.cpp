#include "ModelFlags.hpp"

#include <Tpetra_CrsMatrix.hpp>

#include "Distribution.hpp"
#include "DynamicsFlags.hpp"
#include "argand/core/Error.hpp"
#include "argand/core/detail/Spelling.hpp"
#include "argand/core/detail/Text.hpp"
#include "argand/linalg/ComplexVector.hpp"
#include "argand/linalg/detail/FillRandom.hpp"
#include "argand/linalg/detail/Redistribute.hpp"

namespace Argand::Driver {
namespace {

using detail::text;

const std::string randomValues = "random";

RCP<const MultiVector> joinedOn(const RCP<const Map>& unknowns, const ComplexColumns& parts) {
  const std::size_t columns = parts.real->getNumVectors();
  const MultiVector imaginary = parts.imaginary.is_null()
                                    ? MultiVector(unknowns, columns)
                                    : detail::movedTo(unknowns, *parts.imaginary);
  const auto b = Teuchos::rcp(new MultiVector(makeComplexMap(*unknowns), columns));
  joinParts(detail::movedTo(unknowns, *parts.real), imaginary, *b);
  return b;
}

/// An imaginary part has the graph of its real part, so these show all couplings.
std::vector<RCP<const CrsMatrix>> realParts(const std::vector<MatrixParts>& matrices) {
  std::vector<RCP<const CrsMatrix>> parts;
  parts.reserve(matrices.size());
  for (const MatrixParts& matrix : matrices) parts.push_back(matrix.real);
  return parts;
}

void moveTo(const RCP<const Map>& unknowns, RCP<const CrsMatrix>& matrix) {
  if (!matrix.is_null()) matrix = detail::movedTo(unknowns, unknowns, matrix, "a matrix");
}

SecondOrderModel withMatrices(SecondOrderModel model, const std::vector<MatrixParts>& matrices) {
  model.stiffness = matrices[0].real;
  model.imaginaryStiffness = matrices[0].imaginary;
  model.mass = matrices[1].real;
  model.imaginaryMass = matrices[1].imaginary;
  if (matrices.size() > 2) {
    model.damping = matrices[2].real;
    model.imaginaryDamping = matrices[2].imaginary;
  }
  return model;
}

}  // namespace

std::vector<FlagGroup> ModelRequest::flags() {
  return {
      {"A model K - w^2 M + i (w C + eta K)",
       {{"--stiffness", "FILE", "K, real or complex"},
        {"--mass", "FILE", "M, real or complex"},
        {"--damping", "FILE", "The viscous damping matrix C, real or complex"},
        {"--rayleigh", "A,B", "Adds A M + B K to C"},
        {"--loss-factor", "ETA", "Hysteretic damping"},
        {"--omega", "W", "The circular frequency w, in rad/s"},
        {"--frequency", "HZ", "The frequency in Hz, instead of --omega"}}},
      {"Or the paper's form W1 - W2 + iT",
       {{"--w1", "FILE", "W1"}, {"--w2", "FILE", "W2"}, {"--t", "FILE", "T"}}},
      {"Or an assembled matrix",
       {{"--matrix", "FILE", "The whole matrix, complex or real"},
        {"--real", "FILE", "Or its real part"},
        {"--imag", "FILE", "And its imaginary part"}}},
      GalleryRequest::flags(),
      NodeRequest::flags(),
      {"Right-hand sides",
       {{"--rhs", "FILE|random",
         "Real or complex, one column or more. random is the same on any number of ranks. A model "
         "problem has its own, and a Harwell-Boeing file may."}}}};
}

ModelRequest::ModelRequest(Arguments& arguments) : rightHandSides_(arguments.text("--rhs")) {
  const std::vector<std::string> secondOrder = {"--stiffness", "--mass", "--damping"};
  const std::vector<std::string> splitting = {"--w1", "--w2", "--t"};
  const std::vector<std::string> parts = {"--real", "--imag"};
  const std::vector<std::vector<std::string>> forms = {
      secondOrder, splitting, {"--matrix"}, parts, {"--problem"}};
  for (auto one = forms.begin(); one != forms.end(); ++one) {
    for (auto other = one + 1; other != forms.end(); ++other) {
      arguments.refuseTogether(*one, *other, "they are different ways to give the matrix");
    }
  }

  if (arguments.firstOf(secondOrder)) {
    parseSecondOrder(arguments);
  } else if (arguments.firstOf(splitting)) {
    form_ = Form::Splitting;
    requireFiles(arguments, splitting);
  } else if (arguments.has("--matrix") || arguments.firstOf(parts)) {
    form_ = Form::Assembled;
    requireFiles(arguments,
                 arguments.has("--matrix") ? std::vector<std::string>{"--matrix"} : parts);
  } else if (arguments.has("--problem")) {
    omega_ = gallery_.emplace(arguments).omega();
  } else {
    throw InputError(
        "no matrix was given: use --stiffness and --mass, or --w1, --w2 and --t, or --matrix, or "
        "--real and --imag, or --problem");
  }
  if (!gallery_) nodes_ = NodeRequest(arguments);
  const std::string form = gallery_ ? "--problem " + gallery_->name() : files_[0].flag;
  for (const FlagGroup& group : flags()) arguments.refuseUnread(group.flags, form);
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
  coefficients_ = parseDamping(arguments).value_or(SecondOrderModel());
  const auto omega = parseOmega(arguments);
  if (!omega) throw InputError("no frequency was given: use --omega W or --frequency HZ");
  omega_ = *omega;
}

std::vector<std::string> ModelRequest::inputFiles() const {
  std::vector<std::string> paths;
  paths.reserve(files_.size() + 3);
  for (const FileFlag& file : files_) paths.push_back(file.path);
  if (rightHandSides_ && *rightHandSides_ != randomValues) paths.push_back(*rightHandSides_);
  for (const std::string& path : nodes_.inputFiles()) paths.push_back(path);
  return paths;
}

std::string ModelRequest::describe() const {
  if (gallery_) return gallery_->describe();
  std::vector<std::string> words;
  words.reserve(files_.size());
  for (const FileFlag& file : files_) words.push_back(file.flag + ' ' + file.path);
  return detail::joined(words, " ");
}

Model ModelRequest::load(const RCP<const Comm>& comm) const {
  Model model = gallery_ ? gallery_->assemble(comm) : readModel(comm);
  if (rightHandSides_) {
    model.solution = model.rightHandSides = Teuchos::null;
    model.rightHandSides = loadRightHandSides(model.unknowns(), model.warnings);
  }
  return model;
}

Model ModelRequest::readModel(const RCP<const Comm>& comm) const {
  ModelFiles files(files_, comm);
  const ComplexColumns ownSides = rightHandSides_ ? ComplexColumns() : files.takeRightHandSides();
  std::vector<MatrixParts> matrices = files.takeMatrices();
  const Distribution distribution = nodes_.distribute(realParts(matrices));
  for (MatrixParts& matrix : matrices) {
    moveTo(distribution.unknowns, matrix.real);
    moveTo(distribution.unknowns, matrix.imaginary);
  }

  Model model;
  if (form_ == Form::SecondOrder) {
    model.secondOrder = withMatrices(coefficients_, matrices);
  } else if (form_ == Form::Splitting) {
    model.splitting = {matrices[0].real, matrices[1].real, matrices[2].real};
  } else {
    const auto& imaginary = matrices.size() > 1 ? matrices[1].real : matrices[0].imaginary;
    model.assembled = {matrices[0].real, imaginary.is_null()
                                             ? detail::zeroMatrixOn(distribution.unknowns)
                                             : imaginary};
  }
  if (!rightHandSides_) model.rightHandSides = joinedOn(model.unknowns(), ownSides);
  model.warnings = files.warnings();
  model.notes = files.notes();
  model.nearNullSpace = nodes_.load(distribution, model.warnings);
  if (distribution.note) model.notes.push_back(*distribution.note);
  return model;
}

RCP<const MultiVector> ModelRequest::loadRightHandSides(const RCP<const Map>& unknowns,
                                                        std::vector<std::string>& notes) const {
  const std::string& source = rightHandSides_.value();
  if (source == randomValues) {
    const auto b = Teuchos::rcp(new MultiVector(makeComplexMap(*unknowns), 1));
    detail::fillRandom(*b);
    return b;
  }
  const ComplexColumns parts = readColumns(source, unknowns->getComm(), &notes);
  if (parts.real->getGlobalLength() != unknowns->getGlobalNumElements()) {
    throw InputError(
        text(source, " (--rhs) is ", parts.real->getGlobalLength(), " x ",
             parts.real->getNumVectors(), ", but needs ", unknowns->getGlobalNumElements(),
             " rows and a column for each right-hand side to match the size of ", describe()));
  }
  return joinedOn(unknowns, parts);
}

}  // namespace Argand::Driver
