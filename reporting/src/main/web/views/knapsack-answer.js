// A job's answer to a knapsack: the chosen items, and the loads that follow.

import { element } from "display/dom.js";
import { count, plain } from "display/format.js";

/**
 * @param {KnapsackSheet} sheet
 * @param {string} selection
 * @param {string} readoutName
 * @returns {Card[]}
 */
export function knapsackCards(sheet, selection, readoutName) {
  return [chosenCard(sheet, selection, readoutName), loadCard(sheet, selection)];
}

/**
 * @param {KnapsackSheet} sheet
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
 * @param {KnapsackSheet} sheet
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
 * @param {KnapsackSheet} sheet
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
