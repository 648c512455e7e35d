// Quality against a multiplier (the paper's Figures 4 and 5), against two at once, and critical penalties.

import { heatChart } from "charts/heat-chart.js";
import { lineChart } from "charts/line-chart.js";
import { gapMeasure, MEASURES } from "charts/measures.js";
import { leftOutNote, unprovenNote } from "display/format.js";
import { byProblem, hasIntervals, isProgram, isRawQubo, problemName } from "experiment/instances.js";
import { COMMON, multiplierName, multipliersOf } from "experiment/multipliers.js";
import { BASELINE, groups, seriesId } from "experiment/series.js";
import { Sweep } from "experiment/sweep.js";
import { criticalCards } from "views/critical.js";

const MAX_HEAT_MAP_SERIES = 6;

/** @typedef {import("experiment/scope.js").Scope} Scope */

/**
 * @param {Scope} scope
 * @returns {Promise<Card[]>}
 */
export async function penaltyView(scope) {
  const [all, critical] = await Promise.all([scope.sweptCells(), criticalCards(scope)]);
  const raw = [...new Set(all.filter(isRawQubo).map(problemName))];
  const unpenalised = raw.map((name) => ({
    title: `${name}: no penalty`,
    note: "It has no constraints, so no multiplier changes its QUBO. The other views have its results.",
    half: true,
  }));
  const cells = all.filter((cell) => !isRawQubo(cell));
  if (cells.length === 0 && raw.length > 0) return unpenalised;
  if (!cells.some((cell) => cell.answered > 0)) return [...scope.nothingYet(), ...critical];
  if (!scope.outline.series.some((series) => series.solver === BASELINE)) {
    scope.notices.add("Add the solver “random” to the experiment to see how much better than chance a sampler is.");
  }
  // Knapsack variants stand side by side, to be compared. A program's charts stay together.
  const knapsacks = cells.filter((cell) => !isProgram(cell));
  const programs = byProblem(cells.filter(isProgram)).flatMap(([name, own]) => programCharts(scope, name, own));
  return [...qualityCards(scope, knapsacks), ...programs, ...unpenalised, ...critical];
}

/**
 * @param {Scope} scope
 * @param {string} name
 * @param {Cell[]} cells of one program, or of pooled ones
 * @returns {Card[]} whole rows of the page, so that the next program starts a row
 */
function programCharts(scope, name, cells) {
  const answered = cells.filter((cell) => cell.answered > 0);
  if (answered.length > 0 && !answered.some((cell) => scope.value(cell, "best_feasible_rate"))) {
    // Where jobs have run, only an infeasible program has no optimum to prove.
    const note = answered.every((cell) => cell.optimum_proven === null)
      ? "No choice meets all its constraints, so no penalty can give a feasible answer."
      : "No sample is feasible at any multiplier. Try a wider sweep, or a multiplier for each group.";
    return [{ title: `${name}: nothing feasible`, note: note + leftOutNote(cells) }];
  }
  const cards = qualityCards(scope, cells);
  return cards.map((card, i) => ({ ...card, half: i % 2 === 1 || i < cards.length - 1 }));
}

/**
 * @param {Scope} scope
 * @param {Cell[]} cells
 * @returns {Card[]}
 */
function qualityCards(scope, cells) {
  const { readoutName: sample } = scope;
  const band = cells.some(hasIntervals) ? " Bands are 95% intervals." : "";
  const star = unprovenNote(cells);
  const feasible = scope.bestFeasible ? "Jobs with any feasible sample." : `Jobs whose ${sample} is feasible.`;
  const weak =
    "Jobs that found an infeasible state at or below the optimum’s energy. Any other answer that is not optimal " +
    "is the sampler’s miss.";
  const gap = gapMeasure(scope, cells);
  return [
    ...heatMaps(scope, cells, gap),
    ...multiplierCards(scope, cells, MEASURES.feasible, "feasibility", feasible + band),
    ...multiplierCards(
      scope,
      cells,
      gap,
      "gap",
      `${gap.name} of the ${sample}, where feasible.${gap === MEASURES.gap ? band : " The optimum is 0."}${star}`,
    ),
    ...multiplierCards(
      scope,
      cells,
      MEASURES.optimal,
      "optimal answers",
      `Jobs whose ${sample} is optimal.${band}${star}`,
    ),
    ...(scope.bestFeasible ? [] : multiplierCards(scope, cells, MEASURES.tooWeak, "penalty too weak", weak)),
  ];
}

/**
 * A chart per problem, with a line per series.
 * @param {Scope} scope
 * @param {Cell[]} cells
 * @param {import("charts/measures.js").Measure} measure
 * @param {string} title
 * @param {string} note
 * @returns {Card[]}
 */
export function multiplierCards(scope, cells, measure, title, note) {
  return byProblem(scope.fewSeries(cells)).map(([problem, all]) => {
    const sweep = new Sweep(scope, all);
    const own = sweep.slice();
    const lines = groups(own, seriesId).map((series) => ({
      mark: scope.mark(series[0]),
      points: series.map((cell) => ({ x: Number(multipliersOf(cell).get(sweep.along)), cell })),
    }));
    // The theorem needs every multiplier at its bound, a common one that is held included.
    const common = Number(sweep.held.get(COMMON) ?? Number.POSITIVE_INFINITY);
    const bounds = [...new Set(own.flatMap((cell) => cell.bound ?? []))].filter((bound) => bound <= common);
    const rules = [...new Set(own.map((cell) => cell.rule))];
    const xName = multiplierName(sweep.along) + (rules.length > 1 ? "" : ` (× ${rules[0]})`);
    const chart = lineChart(scope, measure, xName, lines, { bounds });
    return {
      title: `${problem}: ${title}`,
      note: (chart ? note : "No job has a value for this.") + sweep.heldNote() + (chart ? leftOutNote(own) : ""),
      half: true,
      chart,
    };
  });
}

/**
 * For each series, the multiplier on the x axis against each other one that is swept. On programs many series have no
 * feasible answer anywhere, and get no maps.
 * @param {Scope} scope
 * @param {Cell[]} cells
 * @param {import("charts/measures.js").Measure} gap
 * @returns {Card[]}
 */
function heatMaps(scope, cells, gap) {
  return byProblem(cells).flatMap(([problem, all]) => {
    const sweep = new Sweep(scope, all);
    const others = sweep.swept.filter((group) => group !== sweep.along);
    return others.flatMap((across) => {
      const by =
        others.length > 1
          ? [sweep.along, across].map((group) => group || "the common penalty").join(" and ")
          : "both penalties";
      return groups(scope.fewSeries(sweep.slice(across), MAX_HEAT_MAP_SERIES), seriesId)
        .filter((series) => new Set(series.map((cell) => multipliersOf(cell).get(across))).size > 1)
        .filter((series) => series.some((cell) => !isProgram(cell) || scope.value(cell, MEASURES.feasible.column)))
        .flatMap((series) =>
          [MEASURES.feasible, gap].map((measure) => ({
            title: `${problem}, ${scope.mark(series[0]).label}: ${measure.name.toLowerCase()} by ${by}`,
            note: `By each job’s ${scope.readoutName}. A blank cell has no value.${sweep.heldNote(across)}`,
            half: true,
            chart: heatChart(scope, measure, series, [sweep.along, across]),
          })),
        );
    });
  });
}
