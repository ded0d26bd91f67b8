#include "ReducedModelFolder.hpp"

#include <algorithm>

#include <unistd.h>

#include <nlohmann/json.hpp>

#include "argand/core/Error.hpp"
#include "argand/core/detail/Spelling.hpp"
#include "argand/core/detail/Text.hpp"

namespace Argand::Driver {
namespace {

namespace fs = std::filesystem;
using detail::text;
using Json = nlohmann::ordered_json;

/// Rises when a key is removed or changes its meaning, but not when one is added.
constexpr int modelFormatVersion = 1;
const std::string indexName = "model.json";
const std::string modelFlag = "--reduced-model";

/// Whether this is a name such as band2-term1.mtx.
bool namesMatrixOfModel(const fs::path& path) {
  std::string pattern;
  for (const char letter : path.filename().string()) {
    const bool isDigit = letter >= '0' && letter <= '9';
    if (!isDigit || pattern.empty() || pattern.back() != '0') pattern += isDigit ? '0' : letter;
  }
  return pattern == "band0-power0.mtx" || pattern == "band0-term0.mtx" ||
         pattern == "band0-loads.mtx" || pattern == "band0-probes.mtx";
}

std::vector<fs::path> matricesIn(const fs::path& folder) {
  std::vector<fs::path> paths;
  for (const fs::path& path : fs::directory_iterator(folder)) {
    if (namesMatrixOfModel(path)) paths.push_back(path);
  }
  return paths;
}

std::string asMatrixMarket(const ReducedModel::Matrix& matrix) {
  std::string content =
      text("%%MatrixMarket matrix array complex general\n", matrix.rows, ' ', matrix.columns, '\n');
  for (const Complex value : matrix.values)
    content += detail::formatNumber(value.real()) + ' ' + detail::formatNumber(value.imag()) + '\n';
  return content;
}

/// Zero loads give a model without unknowns, whose empty matrices not every reader takes.
ReducedModel withOneIdleUnknown(ReducedModel model) {
  for (auto& matrix : model.polynomial) matrix = {1, 1, {0}};
  for (auto& matrix : model.terms) matrix = {1, 1, {0}};
  model.polynomial[0].values = {1};
  model.loads = {1, model.loads.columns, std::vector<Complex>(model.loads.columns)};
  model.probes = {model.probes.rows, 1, std::vector<Complex>(model.probes.rows)};
  return model;
}

/// Returns the band's entry in the index.
Json writeBand(const fs::path& folder, std::size_t number, const ReducedModel& model) {
  const auto written = [&](const std::string& role, const ReducedModel::Matrix& matrix) {
    const std::string name = text("band", number, '-', role, ".mtx");
    writeWhole(folder / name, asMatrixMarket(matrix));
    return name;
  };
  std::vector<std::string> polynomial;
  std::vector<std::string> terms;
  polynomial.reserve(model.polynomial.size());
  terms.reserve(model.terms.size());
  for (const auto& matrix : model.polynomial)
    polynomial.push_back(written(text("power", polynomial.size()), matrix));
  for (const auto& matrix : model.terms)
    terms.push_back(written(text("term", terms.size() + 1), matrix));
  return {{"lowest_omega", model.lowestOmega},
          {"highest_omega", model.highestOmega},
          {"size", model.loads.rows},
          {"polynomial", polynomial},
          {"terms", terms},
          {"loads", written("loads", model.loads)},
          {"probes", written("probes", model.probes)}};
}

Json entryOf(const Factor& factor) {
  if (!factor.table()) return {{"expression", factor.definition()}};
  Json rows = Json::array();
  for (const auto& [hertz, value] : factor.table().value().rows())
    rows.push_back({hertz, value.real(), value.imag()});
  return {{"table", rows}};
}

void writeModel(const fs::path& folder, const SweepReport& report, const Factors& factors,
                const std::vector<std::string>& probeNames) {
  Json terms = Json::array();
  for (const Factors::Term& term : factors.terms)
    terms.push_back({{"source", term.matrixPath}, {"factor", entryOf(term.factor)}});
  Json bands = Json::array();
  for (const ReducedModel& model : report.reducedModels)
    bands.push_back(writeBand(folder, bands.size() + 1,
                              model.loads.rows > 0 ? model : withOneIdleUnknown(model)));
  const Json index = {
      {"format_version", modelFormatVersion},
      {"argand_version", ARGAND_VERSION},
      {"converged", report.converged},
      {"tolerance", report.parameters.get<double>("Tolerance")},
      {"probes", probeNames},
      {"terms", terms},
      {"load_factor", factors.ofLoads ? entryOf(*factors.ofLoads) : Json{{"expression", "1"}}},
      {"bands", bands}};
  writeWhole(folder / indexName, index.dump(2, ' ', false, Json::error_handler_t::replace) + '\n');
}

/// The index goes first and comes last, so it never names a matrix of another run.
void replaceModel(const fs::path& folder, const fs::path& staging) {
  fs::remove(folder / indexName);
  for (const fs::path& path : matricesIn(folder)) fs::remove(path);
  for (const fs::path& path : matricesIn(staging)) fs::rename(path, folder / path.filename());
  fs::rename(staging / indexName, folder / indexName);
}

/// A folder that is removed with all that is left in it.
class Staging {
 public:
  explicit Staging(const fs::path& parent) : path_(parent / text(".argand-", getpid(), ".tmp")) {
    fs::remove_all(path_);  // of a killed process that had this number
    fs::create_directory(path_);
  }
  Staging(const Staging&) = delete;
  Staging& operator=(const Staging&) = delete;
  ~Staging() {
    std::error_code ignored;
    fs::remove_all(path_, ignored);
  }

  const fs::path& path() const { return path_; }

 private:
  fs::path path_;
};

[[noreturn]] void refuseFolder(const fs::path& folder, const std::string& reason) {
  throw InputError(text(folder.string(), " (", modelFlag, "): cannot be written: ", reason));
}

}  // namespace

ReducedModelFolder::ReducedModelFolder(const std::string& path) : folder_(path) {
  if (!folder_.has_filename()) folder_ = folder_.parent_path();
}

void ReducedModelFolder::addTo(std::vector<Output>& outputs) const {
  try {
    if (!fs::exists(fs::symlink_status(folder_))) {
      // A folder can be made wherever a file can.
      outputs.push_back({modelFlag, folder_});
      return;
    }
    if (!fs::is_directory(folder_)) refuseFolder(folder_, "it exists, and is not a folder");
    std::vector<fs::path> own = matricesIn(folder_);
    own.push_back(folder_ / indexName);
    // Another output may not take a name that the model could need, either.
    for (const auto& [flag, path] : outputs) {
      if (!path || !namesMatrixOfModel(*path)) continue;
      const fs::path namesake = folder_ / fs::path(*path).filename();
      if (std::count(own.begin(), own.end(), namesake) == 0) own.push_back(namesake);
    }
    for (const fs::path& path : own) outputs.push_back({modelFlag, path});
  } catch (const fs::filesystem_error& error) {
    refuseFolder(folder_, error.code().message());
  }
}

void ReducedModelFolder::write(const SweepReport& report, const Factors& factors,
                               const std::vector<std::string>& probeNames) const {
  try {
    fs::create_directory(folder_);
    const Staging staging(folder_);
    writeModel(staging.path(), report, factors, probeNames);
    replaceModel(folder_, staging.path());
  } catch (const fs::filesystem_error& error) {
    refuseFolder(folder_, error.code().message());
  }
}

}  // namespace Argand::Driver
