// The instances with their optima, and the energy landscape of a tiny one.

import { energies, landscapeChart } from "charts/landscape-chart.js";
import { element } from "display/dom.js";
import { count, figure, plain, significant, sizeName } from "display/format.js";
import { linkHere, linkTo, sizeKey } from "experiment/state.js";
import { choice, pageRange, pager } from "page/controls.js";

const MAX_DECISIONS = 10;
const MENU_LENGTH = "200";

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
 * @returns {number}
 */
function decisions({ variant, items, constraints }) {
  return Number(items) * (variant === "mukp" ? Number(constraints) : 1);
}

/**
 * The instance that the URL names, then those of the smallest size under the filters.
 * @param {Scope} scope
 * @returns {Promise<InstanceRow[]>}
 */
async function tinyInstances(scope) {
  const { variant, size, instance } = scope.state;
  const [smallest] = scope.outline.sizes
    .filter((one) => (variant ?? one.variant) === one.variant && (!size || size === sizeKey(one)))
    .sort((a, b) => decisions(a) - decisions(b));
  if (smallest === undefined || decisions(smallest) > MAX_DECISIONS) return [];
  const filter = {
    variant: smallest.variant,
    items: String(smallest.items),
    constraints: String(smallest.constraints),
  };
  const { rows } = await scope.table("instances", { ...filter, limit: MENU_LENGTH });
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
      tiny.map((row) => [row.instance_id, row.instance]),
      chosen.instance_id,
    ),
    element("label", {}, "Penalty / R*", input),
  );
  const landscape = await scope.source.landscape(scope.progress.id, chosen.instance_id, encoding);
  if (landscape === null) return { title, body, note: "This report holds the landscapes of the smallest few only." };
  const note =
    `${chosen.instance} under the ${encoding} encoding has ${count(landscape.variables, "variable")}. At λ = ` +
    `${significant(multiplier * landscape.max_revenue, 6)}, ${verdict(landscape, multiplier)}. Rings mark ground states.`;
  return { title, note, body, chart: landscapeChart(landscape, multiplier) };
}

/**
 * @param {Landscape} landscape
 * @param {number} multiplier
 * @returns {string}
 */
function verdict(landscape, multiplier) {
  const { ground, optimum } = energies(landscape, multiplier);
  const feasible = ground.filter((level) => level.feasible);
  if (feasible.length === 0) return "the ground state is infeasible";
  if (feasible.length < ground.length) return "an infeasible state ties with a feasible one for the least energy";
  return feasible.every((level) => level.revenue === optimum)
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
  const titles = [
    "Size",
    "Optimum",
    "Proven",
    ...(stated ? ["Stated"] : []),
    ...(critical ? ["Critical penalty", "Critical / R*"] : []),
  ];
  return {
    title: "Instances",
    note: `${count(total, "instance")}. An optimum that is not proven is the best value that any job found.`,
    table: {
      columns: [
        { title: "Instance", left: true },
        { title: "Variant", left: true },
        ...titles.map((title) => ({ title })),
        { title: "", screenOnly: true },
      ],
      rows: rows.map((row) => [
        { text: row.instance, tone: "name", href: linkTo("jobs", { instance: row.instance_id }) },
        ...[row.variant.toUpperCase(), sizeName(row), row.optimum, row.optimum_proven ? "yes" : "no"].map(plain),
        ...(stated ? [{ ...plain(row.stated_optimum), tone: row.stated_optimum_differs ? "failed" : undefined }] : []),
        ...(critical ? [row.critical_penalty, row.critical_multiplier].map((value) => figure(value, significant)) : []),
        decisions(row) <= MAX_DECISIONS
          ? { text: "landscape", href: linkHere({ instance: row.instance_id }) }
          : { text: "" },
      ]),
    },
    foot: pager(total),
  };
}
