// One job: its figures, its answer, and how to repeat it.

import { element } from "display/dom.js";
import { count, figure, gapFigure, percent, plain, time } from "display/format.js";
import { lambdaOf } from "experiment/answer.js";
import { commands } from "experiment/command.js";
import { dimensions, isProgram, isRawQubo, PROGRAM, variantName } from "experiment/instances.js";
import { ASSIGNMENT, groupMultipliers, multiplierName } from "experiment/multipliers.js";
import { linkHere } from "experiment/state.js";
import { outcome, readoutOf } from "views/jobs.js";
import { knapsackCards } from "views/knapsack-answer.js";
import { ANSWER_KEYS, programCards } from "views/program-answer.js";

const EXPLANATIONS = {
  "too-weak": "An infeasible state has the optimum’s energy or less, so no sampler could be sure of a feasible answer.",
  missed: "The optimum has less energy than any sample that this job drew.",
};

/**
 * @param {import("experiment/scope.js").Scope} scope
 * @returns {Promise<Card[]>}
 */
export async function jobView(scope) {
  const dropped = Object.fromEntries(["position", ...ANSWER_KEYS].map((key) => [key, undefined]));
  const back = element("a", { href: linkHere({ view: "jobs", ...dropped }) }, "← Back to the jobs");
  const [job] = (await scope.table("jobs", { position: scope.state.position ?? "" })).rows;
  if (job === undefined) return [{ title: "No such job", foot: back }];
  const explained = !scope.bestFeasible && job.encoding !== null && job.verdict !== null && job.verdict !== "optimal";
  return [
    {
      title: `${job.solver} on ${job.instance}: ${outcome(job, scope.bestFeasible)}`,
      note: [explained && EXPLANATIONS[/** @type {"missed"} */ (job.verdict)], job.message].filter(Boolean).join(" "),
      body: facts(job, scope.bestFeasible),
      foot: back,
    },
    ...(await answerCards(scope, job)),
    repeatCard(job),
  ];
}

/**
 * @param {import("experiment/scope.js").Scope} scope
 * @param {Job} job
 * @returns {Promise<Card[]>}
 */
async function answerCards(scope, job) {
  const { objective, selection } = readoutOf(job, scope.bestFeasible);
  if (scope.bestFeasible ? objective === null : job.feasible === null) return [];
  const sheet = await scope.source.sheet(scope.progress.id, job.instance_id);
  if (sheet === null)
    scope.notices.add("This report had no room for this job’s instance. The command below prints its answer.");
  if (sheet === null || selection === null) return [];
  return sheet.variant === PROGRAM
    ? programCards(scope, job, sheet, selection)
    : knapsackCards(sheet, selection, scope.readoutName);
}

/**
 * @param {Job} job
 * @returns {[string, TableCell][]}
 */
function penaltyFacts(job) {
  /** @type {[string, TableCell][]} */
  const own = [...groupMultipliers(job)].flatMap(([group, multiplier]) => [
    [multiplierName(group), plain(multiplier)],
    group === ASSIGNMENT
      ? ["Assignment λ", plain(job.assignment_lambda)]
      : [`λ of ${group}`, plain(lambdaOf(job, group))],
  ]);
  return [
    ["Encoding", plain(job.encoding)],
    ["Rule", plain(job.rule)],
    ["Multiplier", plain(job.multiplier)],
    ["λ", plain(job.lambda)],
    ...own,
  ];
}

/**
 * @param {Job} job
 * @param {boolean} bestFeasible
 * @returns {HTMLElement}
 */
function facts(job, bestFeasible) {
  const { objective, gap, distance, selection } = readoutOf(job, bestFeasible);
  const program = isProgram(job);
  const size = program
    ? `${count(Number(job.items), "variable")}, ${count(Number(job.constraints), "constraint")}`
    : `${variantName(job)}, ${dimensions(job)}`;
  /** @type {[string, TableCell][]} */
  const entries = [
    ["Objective", plain(objective)],
    [job.optimum_proven ? "Optimum" : "Best value found", plain(job.optimum)],
    ["Sense", plain(program ? `${job.sense}imise` : null)],
    ["Gap", gapFigure(gap, null)],
    ["Absolute gap", plain(program ? distance : null)],
    ["Lowest energy", plain(job.energy)],
    ["Feasible samples", figure(job.p_feasible, percent)],
    ["Optimal samples", figure(job.p_optimal, percent)],
    ["Elapsed time", figure(job.seconds, time)],
    ["CPU time", figure(job.cpu_seconds, time)],
    ["Time to solution", figure(job.tts99, time)],
    [program ? "Size" : "Instance", plain(size)],
    [program ? "QUBO variables" : "Variables", plain(job.variables)],
    ...(isRawQubo(job) ? [] : penaltyFacts(job)),
    ["Repeat", plain(job.repeat)],
    ["Seed", plain(job.seed)],
    ["Selection", plain(program ? null : selection)],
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
