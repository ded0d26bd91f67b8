#include "ModelFlags.hpp"

#include <Tpetra_CrsMatrix.hpp>

#include "DynamicsFlags.hpp"
#include "argand/core/Error.hpp"
#include "argand/core/detail/Spelling.hpp"
#include "argand/core/detail/Text.hpp"
#include "argand/io/Files.hpp"
#include "argand/linalg/ComplexVector.hpp"

namespace Argand::Driver {
namespace {

using detail::text;

const std::string randomValues = "random";

std::string sizeOf(const CrsMatrix& matrix) {
  return text(matrix.getRangeMap()->getGlobalNumElements(), " x ",
              matrix.getDomainMap()->getGlobalNumElements());
}

}  // namespace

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
      GalleryRequest::flags(),
      NodeRequest::flags(),
      {"Right-hand sides",
       {{"--rhs", "FILE|random",
         "Real or complex, one column or more. random is the same on any number of ranks. A model "
         "problem has its own."}}}};
}

ModelRequest::ModelRequest(Arguments& arguments) : rightHandSides_(arguments.text("--rhs")) {
  const std::vector<std::string> secondOrder = {"--stiffness", "--mass", "--damping"};
  const std::vector<std::string> splitting = {"--w1", "--w2", "--t"};
  const char* const reason = "they are different ways to give the matrix";
  arguments.refuseTogether(secondOrder, splitting, reason);
  arguments.refuseTogether(secondOrder, {"--problem"}, reason);
  arguments.refuseTogether(splitting, {"--problem"}, reason);

  if (arguments.firstOf(secondOrder)) {
    parseSecondOrder(arguments);
  } else if (arguments.firstOf(splitting)) {
    requireFiles(arguments, splitting);
  } else if (arguments.has("--problem")) {
    omega_ = gallery_.emplace(arguments).omega();
  } else {
    throw InputError(
        "no matrix was given: use --stiffness and --mass, or --w1, --w2 and --t, or --problem");
  }
  if (!gallery_) nodes_ = NodeRequest(arguments);
  const std::string form = gallery_ ? "--problem " + gallery_->name() : files_[0].flag;
  for (const FlagGroup& group : flags()) arguments.refuseUnread(group.flags, form);
  if (!gallery_ && !rightHandSides_) {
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
  coefficients_ = parseDamping(arguments).value_or(SecondOrderModel());
  const auto omega = parseOmega(arguments);
  if (!omega) throw InputError("no frequency was given: use --omega W or --frequency HZ");
  omega_ = *omega;
}

std::vector<std::string> ModelRequest::inputFiles() const {
  std::vector<std::string> paths;
  paths.reserve(files_.size() + 2);
  for (const MatrixFile& file : files_) paths.push_back(file.path);
  if (rightHandSides_ && *rightHandSides_ != randomValues) paths.push_back(*rightHandSides_);
  if (const auto path = nodes_.inputFile()) paths.push_back(*path);
  return paths;
}

std::string ModelRequest::describe() const {
  if (gallery_) return gallery_->describe();
  std::vector<std::string> words;
  words.reserve(files_.size());
  for (const MatrixFile& file : files_) words.push_back(file.flag + ' ' + file.path);
  return detail::joined(words, " ");
}

Model ModelRequest::load(const RCP<const Comm>& comm) const {
  Model model = gallery_ ? gallery_->assemble(comm) : readMatrices(comm);
  if (rightHandSides_) {
    model.solution = model.rightHandSides = Teuchos::null;
    model.rightHandSides = loadRightHandSides(model.unknowns());
  }
  return model;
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
  for (auto& matrix : matrices) matrix = nodes_.withWholeNodes(matrix);
  Model model;
  if (coefficients_) {
    SecondOrderModel& secondOrder = model.secondOrder.emplace(*coefficients_);
    secondOrder.stiffness = matrices[0];
    secondOrder.mass = matrices[1];
    if (matrices.size() > 2) secondOrder.damping = matrices[2];
  } else {
    model.splitting = {matrices[0], matrices[1], matrices[2]};
  }
  model.nearNullSpace = nodes_.load(model.unknowns());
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
  joinParts(*movedTo(unknowns, real), *movedTo(unknowns, imaginary), *b);
  return b;
}

}  // namespace Argand::Driver
