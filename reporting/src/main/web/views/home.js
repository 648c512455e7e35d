// The list of experiments.

import { element } from "display/dom.js";
import { count, plain } from "display/format.js";
import { toParameters } from "experiment/state.js";
import { progressBar, progressLine, stateBadge, totals } from "page/progress.js";
import { hasToken, rememberToken } from "sources/live-source.js";

/**
 * @param {Source} source
 * @param {Status} status
 * @returns {Promise<Card[]>}
 */
export async function homeView(source, status) {
  const cards = [status.experiments.length > 0 ? experiments(status) : welcome()];
  if (status.dead_letters > 0) cards.push(deadLetters(await source.deadLetters()));
  return cards;
}

/** @returns {Card} */
export function tokenCard() {
  const input = element("input", { id: "token", type: "password", autocomplete: "off", required: true });
  const submit = (/** @type {Event} */ event) => {
    event.preventDefault();
    rememberToken(input.value);
    location.reload();
  };
  return {
    title: hasToken() ? "That token was not accepted" : "This aggregator needs its token",
    note: "It is the value of QGRID_TOKEN where the aggregator runs. This tab keeps it until it is closed.",
    body: element(
      "form",
      { class: "controls", submit },
      element("label", {}, "Token", input),
      element("button", {}, "Open"),
    ),
  };
}

/** @returns {Card} */
function welcome() {
  return {
    title: "No experiments yet",
    note: "Submit one, and it appears here by itself:",
    body: element("pre", {}, "qgrid submit examples/quickstart.yaml"),
  };
}

/**
 * @param {Status} status
 * @returns {Card}
 */
function experiments(status) {
  const entries = status.experiments
    .toReversed()
    .map((progress) =>
      element(
        "li",
        {},
        element("a", { href: `#${toParameters({ experiment: progress.id })}` }, progress.name || progress.id),
        stateBadge(progress),
        element("code", {}, progress.id),
        progressBar(totals(progress)),
        element("span", { class: "note" }, progressLine(progress, true)),
      ),
    );
  return { title: "Experiments", body: element("ul", { class: "experiments" }, ...entries) };
}

/**
 * @param {Page<DeadLetter>} page
 * @returns {Card}
 */
function deadLetters({ total, rows }) {
  const shown = rows.length < total ? ` These are the first ${rows.length}.` : "";
  return {
    title: "Dead letters",
    note: `${count(total, "record")} could not be used. The topic qgrid.dead-letters holds copies.${shown}`,
    table: {
      columns: [
        { title: "Topic", left: true },
        { title: "Partition" },
        { title: "Offset" },
        { title: "Cause", left: true },
      ],
      rows: rows.map(({ topic, partition, offset, cause }) => [
        ...[topic, partition, offset].map(plain),
        { text: cause, tone: "prose" },
      ]),
    },
  };
}
