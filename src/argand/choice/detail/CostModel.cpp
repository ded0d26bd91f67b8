#include "argand/choice/detail/CostModel.hpp"

#include <algorithm>
#include <cmath>

#include "argand/choice/detail/Constants.hpp"

namespace Argand::detail {
namespace {

double widthOf(Precision precision) { return precision == Precision::Single ? 1 : 2; }

bool isStencil(const Survey::OfLevel& level) {
  return level.entries < fitted::mostEntriesOfStencil * level.rows;
}

double analysisSeconds(const Survey& survey, int level) {
  const Survey::OfLevel& ordered = survey.levels[level];
  const double reading = fitted::analysisPerEntry * ordered.entries;
  if (isStencil(ordered)) return reading + fitted::analysisPerStencilRow * ordered.rows;
  if (level > 0 && survey.nodeSize == 1 && !survey.hasEdgeElements)
    return fitted::analysisPerCoarseEntry * ordered.entries;
  return reading + fitted::analysisPerNode * ordered.rows / survey.nodeSize;
}

}  // namespace

void CostModel::learn(const Rung& rung, const FactorCost& cost) {
  analysed_[rung.level] = {cost.operations, cost.entries, cost.bytes * 2 / widthOf(rung.precision)};
}

/// Nested dissection of a square or a cube, whose separators are as thick as the stencil.
FactorCost CostModel::guess(int level) const {
  const double rows = survey.levels[level].rows;
  const double entries = survey.levels[level].entries;
  const double operations = survey.isPlanar ? std::pow(entries, 1.5) : rows * entries;
  const double fill =
      entries + (survey.isPlanar ? entries * std::log2(rows) / fitted::planarFillDivisor
                                 : fitted::solidFill * std::pow(operations, 2.0 / 3));
  return {operations, fill, fitted::bytesPerFactorEntry * fill};
}

FactorCost CostModel::factorCost(int level) const {
  const auto nearest = analysed_.lower_bound(level);
  FactorCost cost = guess(level);
  if (nearest == analysed_.end()) return cost;
  if (nearest->first == level) return nearest->second;
  const double correction = std::min(fitted::mostCorrection,
                                     nearest->second.operations / guess(nearest->first).operations);
  const double fill = std::pow(correction, 2.0 / 3);
  return {correction * cost.operations, fill * cost.entries, fill * cost.bytes};
}

/// Each mode that the coarse level puts on the wrong side of resonance costs a part of an
/// iteration, unless damping hides the error.
double CostModel::iterationsForWaves(int level) const {
  const Survey::OfLevel& coarse = survey.levels[level];
  if (coarse.waves == 0) return 0;
  const double waves = coarse.waves * (survey.nodeSize > 1 ? fitted::shearOverMeanWaves : 1);
  const double modes = coarse.rows * std::pow(waves, survey.isPlanar ? 1 : 1.5);
  // On a level with few nodes across, the error scatters too much for one correction.
  const double error = fitted::coarseError * (1 + waves) * (1 + fitted::fewRows / coarse.rows);
  const double damping =
      coarse.damping / coarse.waves + (survey.hasLayers ? fitted::dampingOfLayers : 0);
  const double perMode = coarse.isOnVertices           ? fitted::perWrongModeOfVertices
                         : survey.hasEdgeElements      ? fitted::perWrongModeOfEdges
                         : survey.nodeSize > 1         ? fitted::perWrongModeOfSolids
                         : isStencil(survey.levels[0]) ? fitted::perWrongModeOfStencil
                                                       : fitted::perWrongModeOfMesh;
  // A layer shortens the waves, so it is the first part that a level fails to resolve.
  return perMode * modes * error * error / (error + damping) *
         (survey.hasLayers ? 1 + waves * waves : 1);
}

double CostModel::iterations(const Rung& rung) const {
  if (rung.level > 0) {
    // Aggregates add to the error of the vertices in just the modes that are soft.
    const bool isBelowVertices = rung.level > 1 && survey.levels[1].isOnVertices;
    return std::pow(slowdown(), isBelowVertices ? fitted::softnessBelowVertices : 1) *
               fitted::fewestIterations +
           (isBelowVertices ? fitted::iterationsBelowVertices : 0) + iterationsForWaves(rung.level);
  }
  if (rung.precision != Precision::Single) return fitted::exactIterations;
  return survey.suitsSingle ? fitted::roughIterations : fitted::roughIterationsIfSwamped;
}

/// The gradients are soft too, but edge elements have a smoother for those.
double CostModel::slowdown() const {
  const double soft = survey.hasEdgeElements ? 0 : survey.softShare.value_or(0);
  return std::max(1 + std::pow(soft / fitted::softShareThatDoubles, fitted::softnessPower),
                  survey.lacksModes || survey.hasFailed ? fitted::slowdownOfFailure : 1);
}

double CostModel::costOfEntries() const {
  if (survey.hasEdgeElements) return fitted::cycleShareOfEdges;
  return survey.nodeSize > 1 ? (survey.hasTwoSheets ? 2 : 1) * fitted::cycleShareOfNodes : 1;
}

bool CostModel::promisesMoreBelow(Precision precision) const {
  const Rung last{static_cast<int>(survey.levels.size()) - 1, precision};
  const Rung next{last.level + 1, precision};
  const Survey::OfLevel& above = survey.levels.back();
  CostModel hoped = *this;
  hoped.survey.levels.push_back({fitted::shareOfNextLevel * above.rows, 0,
                                 fitted::leastGrowthOfWaves * above.waves,
                                 fitted::leastGrowthOfWaves * above.damping});
  return situation.solves() * hoped.iterations(next) * hoped.smoothingSeconds(next) <
         forecast(last).total();
}

Precision CostModel::precisionOfDirect() const {
  const double gain =
      forecast({0, Precision::Double}).total() - forecast({0, Precision::Single}).total();
  return gain > fitted::negligibleSeconds ? Precision::Single : Precision::Double;
}

double CostModel::smoothingSeconds(const Rung& rung) const {
  double seconds = 0;
  for (int level = 0; level < std::max(1, rung.level); ++level) {
    seconds += fitted::cyclePerEntry * survey.levels[level].entries +
               fitted::cyclePerRow * survey.levels[level].rows;
  }
  return (1 + widthOf(rung.precision)) / 2 * seconds * costOfEntries();
}

Forecast CostModel::forecast(const Rung& rung) const {
  const Survey::OfLevel& coarsest = survey.levels[rung.level];
  const FactorCost cost = factorCost(rung.level);
  const double analysis = analysisSeconds(survey, rung.level);
  const double correction = rung.level > 0 ? fitted::wavelengthPerEntry * coarsest.entries : 0;
  const bool isRough = rung.precision == Precision::Single;
  const double factoring = isRough ? std::min(fitted::perOperation * cost.operations +
                                                  fitted::factoringPerEntry * cost.entries,
                                              fitted::lowRankPerEntry * cost.entries)
                                   : fitted::exactPerOperation * cost.operations +
                                         fitted::exactFactoringPerEntry * cost.entries;
  const double solve =
      isRough
          ? fitted::perFactorEntry * cost.entries + fitted::directSolvePerRow * coarsest.rows
          : fitted::exactPerFactorEntry * cost.entries + fitted::exactSolvePerRow * coarsest.rows;
  // Around factors of the whole matrix, an iteration has one product and no cycle.
  const double rest = (rung.level == 0 ? 1 - fitted::smoothingShare : 1) * smoothingSeconds(rung);
  return {situation.frequencies * (factoring + correction) + analysis,
          solve,
          rest,
          iterations(rung),
          widthOf(rung.precision) / 2 * cost.bytes,
          situation.solves(),
          analysis};
}

double CostModel::typicalMultigrid() const {
  return fitted::hierarchyPerEntry * survey.levels[0].entries * costOfEntries() +
         situation.solves() * slowdown() * fitted::typicalIterations *
             smoothingSeconds({0, survey.suitsSingle ? Precision::Single : Precision::Double});
}

}  // namespace Argand::detail
