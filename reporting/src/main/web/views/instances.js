// The instances with their optima, and the energy landscape of a tiny one.

import { energies, landscapeChart } from "charts/landscape-chart.js";
import { element } from "display/dom.js";
import { count, plain, significant } from "display/format.js";
import {
  dimensions,
  isProgram,
  isRawQubo,
  PROGRAM,
  sizeKey,
  sizeParameters,
  variantName,
} from "experiment/instances.js";
import { linkHere, linkTo } from "experiment/state.js";
import { choice, pageRange, pager } from "page/controls.js";
import { ABOUT_C, criticalFigures, unitOf } from "views/critical.js";

const MAX_DECISIONS = 10;
const MENU_LENGTH = 200;

/** @typedef {import("experiment/scope.js").Scope} Scope */

/**
 * @param {Scope} scope
 * @returns {Promise<Card[]>}
 */
export async function instancesView(scope) {
  const [landscape, page] = await Promise.all([
    landscapeCard(scope),
    scope.table("instances", { ...scope.sizeFilter, ...pageRange() }),
  ]);
  return [landscape, listCard(page)];
}

/**
 * @param {Size} size
 * @returns {number} a program with integers has more, which only its sheet tells
 */
function decisions({ variant, items, constraints }) {
  return Number(items) * (variant === "mukp" ? Number(constraints) : 1);
}

/**
 * The instance that the URL names, then the tiny programs under the filters, or the knapsacks of the smallest size.
 * @param {Scope} scope
 * @returns {Promise<Size[]>}
 */
async function tinyInstances(scope) {
  const { instance } = scope.state;
  const sizes = scope.sizes.toSorted((a, b) => decisions(a) - decisions(b));
  const [smallest] = sizes;
  if (smallest === undefined || decisions(smallest) > MAX_DECISIONS) return [];
  const filter = { variant: smallest.variant, ...sizeParameters(sizeKey(smallest)), limit: String(MENU_LENGTH) };
  const rows = isProgram(smallest)
    ? sizes.filter((size) => isProgram(size) && decisions(size) <= MAX_DECISIONS).slice(0, MENU_LENGTH)
    : (await scope.table("instances", filter)).rows;
  if (instance === undefined || rows.some((row) => row.instance_id === instance)) return rows;
  const named = await scope.table("instances", { ...scope.sizeFilter, instance_id: instance });
  return [...named.rows.filter((row) => decisions(row) <= MAX_DECISIONS), ...rows];
}

/**
 * @param {Scope} scope
 * @returns {Promise<Card>}
 */
async function landscapeCard(scope) {
  const title = "Energy landscape";
  const tiny = await tinyInstances(scope);
  const chosen = tiny.find((row) => row.instance_id === scope.state.instance) ?? tiny[0];
  if (chosen === undefined) return { title, note: `It needs an instance of at most ${MAX_DECISIONS} decision bits.` };
  const id = String(chosen.instance_id);
  const encoding = scope.state.encoding ?? scope.outline.series.find((series) => series.encoding)?.encoding ?? "binary";
  const typed = Number(scope.state.penalty ?? 1);
  const multiplier = Number.isFinite(typed) && typed >= 0 ? typed : 1;
  const change = (/** @type {Event} */ { target }) => {
    location.hash = linkHere({ penalty: /** @type {HTMLInputElement} */ (target).value || undefined });
  };
  const input = element("input", {
    id: "penalty",
    type: "number",
    min: "0",
    step: "any",
    value: String(multiplier),
    change,
  });
  const body = element(
    "div",
    { class: "controls" },
    choice(
      "Instance",
      "instance",
      tiny.map((row) => [String(row.instance_id), String(row.instance)]),
      id,
    ),
    !isRawQubo(chosen) && element("label", {}, `Penalty / ${unitOf(chosen)}`, input),
  );
  const sheet = isProgram(chosen) ? await scope.source.sheet(scope.progress.id, id) : null;
  const bits = sheet?.variant === PROGRAM ? sheet.variables.flatMap(({ worths }) => worths).length : 0;
  if (bits > MAX_DECISIONS) {
    return {
      title,
      body,
      note: `It needs at most ${MAX_DECISIONS} decision bits, and ${chosen.instance} has ${bits}.`,
    };
  }
  const landscape = await scope.source.landscape(scope.progress.id, id, encoding);
  if (landscape === null) return { title, body, note: "This report holds the landscapes of the smallest few only." };
  const variables = count(landscape.variables, "variable");
  const note = isRawQubo(chosen)
    ? `${chosen.instance} has ${variables} and no constraints.`
    : `${chosen.instance} under the ${encoding} encoding has ${variables}. At λ = ` +
      `${significant(multiplier * landscape.max_revenue, 6)}, ${verdict(landscape, multiplier)}.` +
      (isProgram(chosen) ? ` ${ABOUT_C}` : "");
  const chart = landscapeChart(landscape, multiplier, isProgram(chosen) ? "Objective" : "Revenue");
  return { title, note: `${note} Rings mark ground states.`, body, chart };
}

/**
 * @param {Landscape} landscape
 * @param {number} multiplier
 * @returns {string}
 */
function verdict(landscape, multiplier) {
  const { ground, optimum } = energies(landscape, multiplier);
  const feasible = ground.filter((level) => level.feasible);
  if (optimum === undefined) return "as at any other, no state is feasible";
  if (feasible.length === 0) return "the ground state is infeasible";
  if (feasible.length < ground.length) return "an infeasible state ties with a feasible one for the least energy";
  return feasible.every((level) => level.revenue === optimum.revenue)
    ? "every ground state is optimal"
    : "a ground state is feasible but not optimal";
}

/**
 * @param {Page<InstanceRow>} page
 * @returns {Card}
 */
function listCard({ total, rows }) {
  const stated = rows.some((row) => row.stated_optimum !== null);
  const critical = rows.some((row) => row.critical_penalty !== null);
  const programs = rows.some(isProgram);
  const titles = [
    "Size",
    ...(programs ? ["Sense"] : []),
    "Optimum",
    "Proven",
    ...(stated ? ["Stated"] : []),
    ...(critical ? ["Critical penalty", `Critical / ${programs ? "C" : "R*"}`] : []),
  ];
  return {
    title: "Instances",
    note:
      `${count(total, "instance")}. An optimum that is not proven is the best value that any job found.` +
      (programs ? ` A program’s size is its variables × its constraints.${critical ? ` ${ABOUT_C}` : ""}` : ""),
    table: {
      columns: [
        { title: "Instance", left: true },
        { title: "Variant", left: true },
        ...titles.map((title) => ({ title })),
        { title: "", screenOnly: true },
      ],
      rows: rows.map((row) => [
        { text: row.instance, tone: "name", href: linkTo("jobs", { instance: row.instance_id }) },
        ...[isProgram(row) ? row.variant : variantName(row), dimensions(row), ...(programs ? [row.sense] : [])].map(
          plain,
        ),
        row.infeasible ? { text: "infeasible", tone: "failed" } : plain(row.optimum),
        plain(row.optimum_proven || row.infeasible ? "yes" : "no"),
        ...(stated ? [{ ...plain(row.stated_optimum), tone: row.stated_optimum_differs ? "failed" : undefined }] : []),
        ...(critical ? criticalFigures(row) : []),
        decisions(row) <= MAX_DECISIONS
          ? { text: "landscape", href: linkHere({ instance: row.instance_id }) }
          : { text: "" },
      ]),
    },
    foot: pager(total),
  };
}
