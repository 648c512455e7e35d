// Gap and time against any swept setting (the paper's Figures 8 to 10). Encodings and rules count as settings here.

import { count, figure, gapFigure, percent, plain, time, unprovenNote } from "./format.js";
import { lineChart, MEASURES } from "./line-chart.js";
import { BASELINE, byVariant, groups, nthMark, settingsOf } from "./series.js";
import { linkToJobs } from "./state.js";

const MAX_LINES = 12;

/** @typedef {import("./scope.js").Scope} Scope */

/**
 * @param {Scope} scope
 * @returns {Promise<Card[]>}
 */
export async function settingsView(scope) {
  const cells = (await scope.rows("statistics", [])).filter((cell) => cell.encoding !== null);
  if (!cells.some((cell) => cell.answered > 0)) return scope.nothingYet();
  const charts = groups(cells, (cell) => cell.solver).flatMap((own) =>
    sweptKeys(own).flatMap((key) => settingCards(scope, own, key, cells)),
  );
  const hint = {
    title: "No setting is swept",
    note: "Give a setting a list of values, as in “qaoa: {layers: [1, 2, 3]}”, to see gap and time against it.",
  };
  return [...(charts.length > 0 ? charts : [hint]), overview(scope, cells)];
}

/**
 * @param {Cell} cell
 * @returns {Map<string, string>}
 */
function choicesOf(cell) {
  return new Map([...settingsOf(cell), ["encoding", String(cell.encoding)], ["rule", String(cell.rule)]]);
}

/**
 * @param {Cell[]} cells of one solver
 * @returns {string[]}
 */
function sweptKeys(cells) {
  const choices = cells.map(choicesOf);
  const keys = new Set(choices.flatMap((one) => [...one.keys()]));
  return [...keys].filter((key) => new Set(choices.flatMap((one) => one.get(key) ?? [])).size > 1);
}

/**
 * A line for each variant and each mix of the other swept settings.
 * @param {Scope} scope
 * @param {Cell[]} cells of one solver
 * @param {string} key
 * @param {Cell[]} all
 * @returns {Card[]}
 */
function settingCards(scope, cells, key, all) {
  const { solver } = cells[0];
  const having = cells.filter((cell) => choicesOf(cell).has(key));
  const others = sweptKeys(having).filter((other) => other !== key);
  const label = (/** @type {Cell} */ cell) => {
    const own = [...choicesOf(cell)].filter(([name]) => others.includes(name));
    return [cell.variant.toUpperCase(), ...own.map(([name, value]) => `${name}=${value}`)].join(" ");
  };
  const value = (/** @type {Cell} */ cell) => choicesOf(cell).get(key) ?? "";
  const numeric = having.every((cell) => value(cell) !== "" && Number.isFinite(Number(value(cell))));
  const every = groups(having, label).map((own, i) => ({
    mark: nthMark(label(own[0]), i),
    points: own.map((cell) => ({ x: numeric ? Number(value(cell)) : value(cell), cell })),
  }));
  const lines = every.slice(0, MAX_LINES);
  const cut =
    every.length > MAX_LINES ? ` The first ${MAX_LINES} of ${every.length} lines; the table has them all.` : "";
  const levels = solver === BASELINE ? [] : baselines(scope, all);
  return [
    {
      title: `${solver}: gap against ${key}`,
      note: `By each job’s ${scope.readoutName}, with 95% intervals.${unprovenNote(having)}${cut}`,
      chart: lineChart(scope, MEASURES.gap, key, lines, { levels }),
    },
    {
      title: `${solver}: time against ${key}`,
      note: `Over all sizes and multipliers that the filters leave.${cut}`,
      chart: lineChart(scope, MEASURES.cpu, key, lines),
    },
  ].map((card) => ({ ...card, half: true, note: card.chart ? card.note : "No job has a value for this." }));
}

/**
 * @param {Scope} scope
 * @param {Cell[]} cells
 * @returns {{ label: string, yAxis: number }[]} each variant's least gap by chance
 */
function baselines(scope, cells) {
  return byVariant(cells.filter((cell) => cell.solver === BASELINE)).flatMap(([variant, own]) => {
    const gaps = own.flatMap((cell) => scope.value(cell, MEASURES.gap.column) ?? []);
    return gaps.length > 0 ? [{ label: `${BASELINE}, ${variant}`, yAxis: Math.min(...gaps) }] : [];
  });
}

/**
 * @param {Scope} scope
 * @param {Cell[]} cells
 * @returns {Card}
 */
function overview(scope, cells) {
  const why = scope.bestFeasible
    ? []
    : [
        ["Penalty too weak", "too_weak_rate"],
        ["Sampler missed", "missed_rate"],
      ];
  const rates = [["Feasible", "feasible_rate"], ["Optimal", "optimal_rate"], ...why];
  return {
    title: "All series",
    note: `By each job’s ${scope.readoutName}, over all multipliers.${unprovenNote(cells)}`,
    table: {
      columns: [
        { title: "Variant", left: true },
        { title: "Solver", left: true },
        ...["Answers", ...rates.map(([title]) => title), "Mean gap", "CPU time"].map((title) => ({ title })),
      ],
      rows: byVariant(cells).flatMap(([variant, own]) =>
        own.map((cell) => [
          plain(variant),
          { text: scope.mark(cell).label, tone: "name" },
          { ...figure(cell.answered, count), href: linkToJobs(cell) },
          ...rates.map(([, column]) => figure(scope.value(cell, column), percent)),
          gapFigure(scope.value(cell, MEASURES.gap.column), cell.optimum_proven),
          figure(scope.value(cell, MEASURES.cpu.column), time),
        ]),
      ),
    },
  };
}
