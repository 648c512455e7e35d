// A tuning: the penalties that it found, how they did beside the usual rules, and the course of its search.

import { courseChart, windowChart } from "charts/search-chart.js";
import { element } from "display/dom.js";
import { count, distanceFigure, figure, gapFigure, percent, plain, significant, unprovenNote } from "display/format.js";
import { quoted } from "experiment/command.js";
import { groupMultipliers } from "experiment/multipliers.js";

const MAX_CHARTED_GROUPS = 8;

/**
 * @param {import("experiment/scope.js").Scope} scope
 * @param {Tuning} tuning
 * @returns {Promise<Card[]>}
 */
export async function tuningCards(scope, tuning) {
  const { rows } = await scope.table("jobs", {});
  const searched = rows.filter((job) => job.position < tuning.search_jobs && job.feasible !== null);
  return [
    answerCard(tuning),
    ...(tuning.check ? [checkCard(tuning, tuning.check)] : []),
    ...searchCards(scope, tuning, searched),
  ];
}

/**
 * @param {Tuning} tuning
 * @returns {Card}
 */
function answerCard({ multipliers, weight_ranges: weights, flags, rule, verdict }) {
  const title = "Tuned penalties";
  if (multipliers === null || weights === null || flags === null) return { title, note: verdict };
  const weightText = (/** @type {string} */ group) => {
    const ends = Object.hasOwn(weights, group) ? weights[group] : [];
    const shown = [...new Set(ends.map((end) => significant(Number(end), 4)))];
    return shown.join(" to ") + (shown.length > 1 ? ", by row" : "");
  };
  return {
    title,
    note:
      `${verdict} The multipliers are of the rule ${rule}. In your own code, a row’s weight is the lambda of its ` +
      "penalty; tuning.json has every row’s. These options give solve and export the same penalties.",
    body: element("pre", { tabindex: "0" }, flags.map(quoted).join(" ")),
    table: {
      columns: [{ title: "Group", left: true }, { title: "Multiplier" }, { title: "Weight in the file’s units" }],
      rows: Object.entries(multipliers).map(([group, multiplier]) => [
        { text: group, tone: "name" },
        { ...plain(multiplier), tone: "strong" },
        plain(weightText(group)),
      ]),
    },
  };
}

/**
 * @param {Tuning} tuning
 * @param {Checked} check
 * @returns {Card}
 */
function checkCard({ baselines, readout, held_out: heldOut }, check) {
  const rows = [check, ...baselines];
  /** @type {(low: number | null, high: number | null, form?: (value: number) => string) => TableCell} */
  const interval = (low, high, form = percent) =>
    plain(low === null || high === null || low === high ? null : `${form(low)} to ${form(high)}`);
  const where = heldOut ? `${count(check.instances, "instance")} that the search never saw` : "fresh seeds";
  return {
    title: "Beside the usual rules",
    note:
      `Each got ${count(check.jobs, "job")} on ${where}. A job’s answer is its ${readout.replace("best-", "best ")} ` +
      `sample, and gaps are means over the feasible answers.${unprovenNote(rows)}`,
    table: {
      columns: [
        { title: "Penalties", left: true },
        ...["Feasible answers", "Gap"].flatMap((group) => ["Mean", "95% interval"].map((title) => ({ title, group }))),
        { title: "Feasible samples" },
        { title: "Tuned ones are", left: true },
      ],
      rows: rows.map((row) => [
        { text: row.name ?? "tuned", tone: row === check ? "strong" : "name" },
        figure(row.feasible_rate, percent),
        interval(row.feasible_rate_low, row.feasible_rate_high),
        ...(row.mean_gap === null
          ? [
              distanceFigure(row.mean_absolute_gap, row.optimum_proven),
              interval(row.mean_absolute_gap_low, row.mean_absolute_gap_high, significant),
            ]
          : [gapFigure(row.mean_gap, row.optimum_proven), interval(row.mean_gap_low, row.mean_gap_high)]),
        figure(row.mean_p_feasible, percent),
        plain(row.tuned_is),
      ]),
    },
  };
}

/**
 * @param {import("experiment/scope.js").Scope} scope
 * @param {Tuning} tuning
 * @param {Job[]} jobs
 * @returns {Card[]} two charts for each group
 */
function searchCards(scope, tuning, jobs) {
  const absolute = jobs.some((job) => job.optimum !== null && Number(job.optimum) === 0);
  const tried = jobs.map((job) => {
    const [relative, distance] =
      tuning.readout === "best-feasible"
        ? [job.best_feasible_gap, job.best_feasible_absolute_gap]
        : [job.gap, job.absolute_gap];
    const gap = distance === null ? null : Number(absolute ? distance : relative);
    const own = groupMultipliers(job);
    const lines = [
      `Job ${job.position + 1}, on ${job.instance}`,
      ...[...own].slice(0, MAX_CHARTED_GROUPS).map(([group, multiplier]) => `${group}: ${multiplier}`),
      gap === null ? "No feasible answer" : `Gap: ${absolute ? significant(gap) : percent(gap)}`,
      `Feasible samples: ${percent(job.p_feasible)}`,
    ];
    return { number: job.position + 1, gap, lines, own };
  });
  const groups = [...new Set(tried.flatMap(({ own }) => [...own.keys()]))];
  if (groups.length > MAX_CHARTED_GROUPS) {
    scope.notices.add(`Only ${MAX_CHARTED_GROUPS} of ${groups.length} groups are drawn; results.csv has them all.`);
  }
  const chosen = new Map(Object.entries(tuning.multipliers ?? {}).map(([group, value]) => [group, Number(value)]));
  const others = groups.length > 1 ? " The other groups’ multipliers vary too." : "";
  return groups.slice(0, MAX_CHARTED_GROUPS).flatMap((group) => {
    const attempts = tried
      .filter(({ own }) => own.has(group))
      .map((one) => ({ ...one, multiplier: Number(one.own.get(group)) }));
    return [
      {
        title: `The search for ${group}`,
        note: "It scans the scale, walks to the edge of feasibility, and stays near the best. The line is the choice.",
        half: true,
        chart: courseChart(attempts, chosen.get(group)),
      },
      {
        title: `Gap by multiplier of ${group}`,
        note: `Jobs with no feasible answer lie along the top.${others}`,
        half: true,
        chart: windowChart(attempts, chosen.get(group), absolute),
      },
    ];
  });
}
