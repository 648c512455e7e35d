// Quality against the multiplier (the paper's Figures 4 and 5), both penalties at once, and critical penalties.

import { heatChart } from "charts/heat-chart.js";
import { lineChart, MEASURES } from "charts/line-chart.js";
import { leftOutNote, unprovenNote } from "display/format.js";
import { BASELINE, byVariant, groups, seriesId } from "experiment/series.js";
import { criticalCards } from "views/critical.js";

const MAX_HEAT_MAP_SERIES = 6;

/** @typedef {import("experiment/scope.js").Scope} Scope */

/**
 * @param {Scope} scope
 * @returns {Promise<Card[]>}
 */
export async function penaltyView(scope) {
  const [all, critical] = await Promise.all([scope.rows("statistics", ["multiplier"]), criticalCards(scope)]);
  const cells = all.filter((cell) => cell.multiplier !== null);
  if (!cells.some((cell) => cell.answered > 0)) return [...scope.nothingYet(), ...critical];
  if (!scope.outline.series.some((series) => series.solver === BASELINE)) {
    scope.notices.add("Add the solver “random” to the experiment to see how much better than chance a sampler is.");
  }
  const { readoutName: sample } = scope;
  const band = " Bands are 95% intervals.";
  const star = unprovenNote(cells);
  const feasible = scope.bestFeasible ? "Jobs with any feasible sample." : `Jobs whose ${sample} is feasible.`;
  const weak =
    "Jobs that found an infeasible state at or below the optimum’s energy. Any other answer that is not optimal " +
    "is the sampler’s miss.";
  return [
    ...heatMaps(scope, cells),
    ...multiplierCards(scope, cells, MEASURES.feasible, "feasibility", feasible + band),
    ...multiplierCards(scope, cells, MEASURES.gap, "gap", `Mean gap of the ${sample}, where feasible.${band}${star}`),
    ...multiplierCards(
      scope,
      cells,
      MEASURES.optimal,
      "optimal answers",
      `Jobs whose ${sample} is optimal.${band}${star}`,
    ),
    ...(scope.bestFeasible ? [] : multiplierCards(scope, cells, MEASURES.tooWeak, "penalty too weak", weak)),
    ...critical,
  ];
}

/**
 * A chart per variant, with a line per series.
 * @param {Scope} scope
 * @param {Cell[]} cells
 * @param {import("charts/line-chart.js").Measure} measure
 * @param {string} title
 * @param {string} note
 * @returns {Card[]}
 */
export function multiplierCards(scope, cells, measure, title, note) {
  return byVariant(scope.fewSeries(scope.atAssignment(cells))).map(([variant, own]) => {
    const lines = groups(own, seriesId).map((series) => ({
      mark: scope.mark(series[0]),
      points: series.map((cell) => ({ x: Number(cell.multiplier), cell })),
    }));
    const bounds = [...new Set(own.flatMap((cell) => cell.bound ?? []))];
    const rules = [...new Set(own.map((cell) => cell.rule))];
    const xName = rules.length > 1 ? "Penalty multiplier" : `Penalty multiplier (× ${rules[0]})`;
    const chart = lineChart(scope, measure, xName, lines, { bounds });
    const assignment = own.some((cell) => cell.assignment_multiplier !== null)
      ? ` Assignment multiplier: ${scope.assignment}.`
      : "";
    return {
      title: `${variant}: ${title}`,
      note: chart ? note + assignment + leftOutNote(own) : "No job has a value for this.",
      half: true,
      chart,
    };
  });
}

/**
 * @param {Scope} scope
 * @param {Cell[]} cells
 * @returns {Card[]}
 */
function heatMaps(scope, cells) {
  const paired = cells.filter((cell) => cell.assignment_multiplier !== null);
  return byVariant(scope.fewSeries(paired, MAX_HEAT_MAP_SERIES)).flatMap(([variant, own]) =>
    groups(own, seriesId)
      .filter((series) => new Set(series.map((cell) => cell.assignment_multiplier)).size > 1)
      .flatMap((series) =>
        [MEASURES.feasible, MEASURES.gap].map((measure) => ({
          title: `${variant}, ${scope.mark(series[0]).label}: ${measure.name.toLowerCase()} by both penalties`,
          note: `By each job’s ${scope.readoutName}. A blank cell has no value.`,
          half: true,
          chart: heatChart(scope, measure, series),
        })),
      ),
  );
}
