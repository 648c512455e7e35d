// One job: its figures, what it chose, the loads that follow, and how to repeat it.

import { element } from "display/dom.js";
import { count, figure, gapFigure, percent, plain, sizeName, time } from "display/format.js";
import { commands } from "experiment/command.js";
import { linkHere } from "experiment/state.js";
import { outcome } from "views/jobs.js";

const EXPLANATIONS = {
  "too-weak": "An infeasible state has the optimum’s energy or less, so no sampler could be sure of a feasible answer.",
  missed: "The optimum has less energy than any sample that this job drew.",
};

/**
 * @param {import("experiment/scope.js").Scope} scope
 * @returns {Promise<Card[]>}
 */
export async function jobView(scope) {
  const back = element("a", { href: linkHere({ view: "jobs", position: undefined }) }, "← Back to the jobs");
  const [job] = (await scope.table("jobs", { position: scope.state.position ?? "" })).rows;
  if (job === undefined) return [{ title: "No such job", foot: back }];
  const selection = scope.bestFeasible ? job.best_feasible_selection : job.selection;
  const sheet = selection === null ? null : await scope.source.sheet(scope.progress.id, job.instance_id);
  if (selection !== null && sheet === null) scope.notices.add("This report had no room for this job’s instance.");
  const explained = !scope.bestFeasible && job.encoding !== null && job.verdict !== null && job.verdict !== "optimal";
  return [
    {
      title: `${job.solver} on ${job.instance}: ${outcome(job, scope.bestFeasible)}`,
      note: [explained && EXPLANATIONS[/** @type {"missed"} */ (job.verdict)], job.message].filter(Boolean).join(" "),
      body: facts(job, scope.bestFeasible, selection),
      foot: back,
    },
    ...(sheet && selection ? [chosenCard(sheet, selection, scope.readoutName), loadCard(sheet, selection)] : []),
    repeatCard(job),
  ];
}

/**
 * @param {Job} job
 * @param {boolean} bestFeasible
 * @param {string | null} selection
 * @returns {HTMLElement}
 */
function facts(job, bestFeasible, selection) {
  /** @type {[string, TableCell][]} */
  const entries = [
    ["Objective", plain(bestFeasible ? job.best_feasible_objective : job.objective)],
    [job.optimum_proven ? "Optimum" : "Best value found", plain(job.optimum)],
    ["Gap", gapFigure(bestFeasible ? job.best_feasible_gap : job.gap, null)],
    ["Lowest energy", plain(job.energy)],
    ["Feasible samples", figure(job.p_feasible, percent)],
    ["Optimal samples", figure(job.p_optimal, percent)],
    ["Elapsed time", figure(job.seconds, time)],
    ["CPU time", figure(job.cpu_seconds, time)],
    ["Time to solution", figure(job.tts99, time)],
    ["Instance", plain(`${job.variant.toUpperCase()}, ${sizeName(job)}`)],
    ["Variables", plain(job.variables)],
    ["Encoding", plain(job.encoding)],
    ["Rule", plain(job.rule)],
    ["Multiplier", plain(job.multiplier)],
    ["λ", plain(job.lambda)],
    ["Assignment multiplier", plain(job.assignment_multiplier)],
    ["Assignment λ", plain(job.assignment_lambda)],
    ["Repeat", plain(job.repeat)],
    ["Seed", plain(job.seed)],
    ["Selection", plain(selection)],
    ["Settings", plain(job.settings || null)],
    ...Object.entries(job.details).map(([name, value]) => /** @type {[string, TableCell]} */ ([name, plain(value)])),
  ];
  const shown = entries
    .filter(([, cell]) => cell.value !== null)
    .map(([name, { text }]) =>
      element("div", { class: text.length > 40 && "long" }, element("dt", {}, name), element("dd", {}, text)),
    );
  return element("dl", { class: "facts" }, ...shown);
}

/**
 * @param {Sheet} sheet
 * @param {string} selection
 * @returns {{ variable: number, item: number, knapsack: number | null }[]}
 */
function picks(sheet, selection) {
  const perItem = sheet.revenues.length / sheet.items.length;
  return [...selection]
    .flatMap((bit, variable) => (bit === "1" ? [variable] : []))
    .map((variable) => ({
      variable,
      item: Math.floor(variable / perItem),
      knapsack: sheet.variant === "mukp" ? variable % perItem : null,
    }));
}

/**
 * @param {Sheet} sheet
 * @param {string} selection
 * @param {string} readoutName
 * @returns {Card}
 */
function chosenCard(sheet, selection, readoutName) {
  const chosen = picks(sheet, selection);
  const twice = new Set(chosen.filter(({ item }, i) => chosen[i + 1]?.item === item).map(({ item }) => item));
  const warning = twice.size > 0 ? " An item in several knapsacks makes it infeasible." : "";
  const places = sheet.variant === "mukp" ? [{ title: "Knapsack", left: true }, { title: "Weight" }] : [];
  const rows = chosen.map(({ variable, item, knapsack }) => {
    const place = knapsack === null ? [] : [sheet.capacities[knapsack].name, sheet.capacities[knapsack].weights[item]];
    const name = { text: sheet.items[item], tone: twice.has(item) ? "name failed" : "name" };
    return [name, ...[...place, sheet.revenues[variable]].map(plain)];
  });
  return {
    title: "Chosen items",
    note: `The ${readoutName} takes ${count(new Set(chosen.map(({ item }) => item)).size)} of ${count(sheet.items.length, "item")}.${warning}`,
    half: true,
    table:
      rows.length > 0 ? { columns: [{ title: "Item", left: true }, ...places, { title: "Revenue" }], rows } : undefined,
  };
}

/**
 * @param {Sheet} sheet
 * @param {string} selection
 * @returns {Card}
 */
function loadCard(sheet, selection) {
  const chosen = picks(sheet, selection);
  const rows = sheet.capacities.map(({ name, capacity, decimals, weights }, c) => {
    // In whole numbers, so that 0.1 and 0.2 fit into 0.3.
    const whole = (/** @type {number} */ amount) => Math.round(amount * 10 ** decimals);
    const load = chosen
      .filter(({ knapsack }) => knapsack === null || knapsack === c)
      .reduce((sum, { item }) => sum + whole(weights[item]), 0);
    const over = load - whole(capacity);
    const share = (/** @type {number} */ amount) => `width:${(100 * amount) / Math.max(1, load, whole(capacity))}%`;
    const bar = element(
      "div",
      { class: "bar" },
      load > 0 && element("span", { class: "answered", style: share(load - Math.max(0, over)) }),
      over > 0 && element("span", { class: "failed", style: share(over) }),
    );
    return [
      { text: name, tone: "name" },
      { text: "", node: bar, tone: "stretch" },
      plain(load / 10 ** decimals),
      plain(capacity),
      over > 0 ? { text: `over by ${over / 10 ** decimals}`, tone: "failed" } : { text: "fits" },
    ];
  });
  const first = { title: sheet.variant === "mukp" ? "Knapsack" : "Dimension", left: true };
  const columns = [
    first,
    { title: "", screenOnly: true },
    { title: "Load" },
    { title: "Capacity" },
    { title: "Verdict" },
  ];
  return { title: "Loads against capacities", half: true, table: { columns, rows } };
}

/**
 * @param {Job} job
 * @returns {Card}
 */
function repeatCard(job) {
  const { short, full } = commands(job);
  const line = (/** @type {string} */ command) => {
    const text = element("pre", {}, command);
    const click = () => {
      getSelection()?.selectAllChildren(text);
      // Without a secure context there is no clipboard, and the selection has to do.
      navigator.clipboard?.writeText(command).catch(() => undefined);
    };
    return element("div", { class: "command" }, text, element("button", { type: "button", click }, "Copy"));
  };
  return {
    title: "Repeat this job",
    note: "In the folder that holds the experiment’s run.avro. The second form spells the job out, so that you can vary it.",
    body: element("div", {}, line(short), line(full)),
  };
}
