// A job's answer to a general program: its variables by name, its broken rows, and its penalty per group.

import { element } from "display/dom.js";
import { count, figure, plain, significant } from "display/format.js";
import { brokenRows, lambdaOf, valuesOf } from "experiment/answer.js";
import { groupMultipliers } from "experiment/multipliers.js";
import { groups } from "experiment/series.js";
import { linkHere } from "experiment/state.js";
import { paged } from "page/controls.js";

/** The keys in the URL that only these cards read. */
export const ANSWER_KEYS = ["find", "variables", "rows", "penalties"];

/** @typedef {import("experiment/answer.js").BrokenRow} BrokenRow */

/**
 * @param {import("experiment/scope.js").Scope} scope
 * @param {Job} job
 * @param {ProgramSheet} sheet
 * @param {string} selection
 * @returns {Card[]}
 */
export function programCards(scope, job, sheet, selection) {
  const values = valuesOf(sheet, selection);
  const broken = brokenRows(sheet, values, job);
  return [
    variableCard(scope, sheet, values),
    ...(sheet.constraints.length > 0 ? [brokenCard(sheet, broken, job.lambda !== null)] : []),
    ...(sheet.constraints.length > 0 && job.lambda !== null ? [penaltyCard(job, sheet, broken)] : []),
  ];
}

/**
 * @param {import("experiment/scope.js").Scope} scope
 * @param {ProgramSheet} sheet
 * @param {number[]} values
 * @returns {Card}
 */
function variableCard(scope, { variables }, values) {
  const { find = "" } = scope.state;
  const wanted = find.toLowerCase();
  const rows = variables.flatMap(({ name, low, high }, v) => {
    const listed = find ? name.toLowerCase().includes(wanted) : values[v] !== 0;
    return listed ? [[plain(name), plain(values[v]), plain(`${low} to ${high}`)]] : [];
  });
  const change = (/** @type {Event} */ { target }) => {
    location.hash = linkHere({
      find: /** @type {HTMLInputElement} */ (target).value || undefined,
      variables: undefined,
    });
  };
  const input = element("input", { id: "find", type: "search", value: find, change });
  const total = count(variables.length, "variable");
  return {
    title: "Answer",
    note: find
      ? `${count(rows.length)} of ${total} with “${find}” in the name, in the ${scope.readoutName}.`
      : `The ${scope.readoutName} sets ${count(rows.length)} of ${total} to something other than 0.`,
    half: true,
    body: element("div", { class: "controls" }, element("label", {}, "Find a variable", input)),
    ...paged("variables", {
      columns: [{ title: "Variable", left: true }, { title: "Value" }, { title: "Bounds" }],
      rows,
    }),
  };
}

/**
 * @param {ProgramSheet["constraints"][number]} constraint
 * @returns {string}
 */
function requirement({ low, high }) {
  if (low === null) return `at most ${high}`;
  if (high === null) return `at least ${low}`;
  return low === high ? `exactly ${low}` : `${low} to ${high}`;
}

/**
 * @param {number} penalty
 * @returns {TableCell}
 */
function penaltyFigure(penalty) {
  return figure(Number(penalty.toPrecision(12)), (value) => significant(value, 6));
}

/**
 * @param {ProgramSheet} sheet
 * @param {BrokenRow[]} broken
 * @param {boolean} penalised
 * @returns {Card}
 */
function brokenCard({ constraints }, broken, penalised) {
  const total = count(constraints.length, "constraint");
  const titles = ["Is", "Must be", "Off by", ...(penalised ? ["Penalty"] : [])];
  return {
    title: "Broken constraints",
    note:
      broken.length > 0
        ? `The answer breaks ${count(broken.length)} of ${total}. Amounts are in the model’s own units.`
        : `None of ${total}: the answer is feasible.`,
    half: true,
    ...paged("rows", {
      columns: [
        { title: "Constraint", left: true },
        { title: "Group", left: true },
        ...titles.map((title) => ({ title })),
      ],
      rows: broken.map(({ constraint, load, violation, penalty }) => [
        plain(constraint.name),
        plain(constraint.group),
        plain(load),
        plain(requirement(constraint)),
        { text: violation, tone: "failed" },
        ...(penalised ? [penaltyFigure(penalty)] : []),
      ]),
    }),
  };
}

/**
 * @param {Job} job
 * @param {ProgramSheet} sheet
 * @param {BrokenRow[]} broken
 * @returns {Card}
 */
function penaltyCard(job, { constraints }, broken) {
  const own = groupMultipliers(job);
  const brokenIn = new Map(
    groups(broken, (row) => row.constraint.group).map((rows) => [rows[0].constraint.group, rows]),
  );
  const sums = groups(constraints, (constraint) => constraint.group).map((members) => {
    const { group } = members[0];
    const rows = brokenIn.get(group) ?? [];
    return {
      group,
      size: members.length,
      broken: rows.length,
      penalty: rows.reduce((sum, row) => sum + row.penalty, 0),
    };
  });
  const note = [
    "The sum of λ × violation² over a group’s constraints, with violations in each row’s whole numbers.",
    job.rule === "balanced" && "The rule balanced divides λ by the square of each row’s mean coefficient.",
    job.encoding === "binary"
      ? "Slack bits that are not at their best add more to the energy."
      : `The ${job.encoding} encoding may add another amount to the energy.`,
  ];
  return {
    title: "Penalty by group",
    note: note.filter(Boolean).join(" "),
    ...paged("penalties", {
      columns: [
        { title: "Group", left: true },
        ...["Constraints", "Broken", "Multiplier", "λ", "Penalty"].map((title) => ({ title })),
      ],
      rows: sums
        .sort((a, b) => b.penalty - a.penalty)
        .map((sum) => [
          plain(sum.group),
          figure(sum.size, count),
          { ...figure(sum.broken, count), tone: sum.broken > 0 ? "failed" : undefined },
          plain(own.get(sum.group) ?? job.multiplier),
          plain(lambdaOf(job, sum.group)),
          penaltyFigure(sum.penalty),
        ]),
    }),
  };
}
