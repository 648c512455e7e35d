// One experiment as the filters and the readout switch show it.

import { count } from "display/format.js";
import { BASELINE, marksOf, seriesId } from "experiment/series.js";

const MAX_ROWS = 10_000;

export class Scope {
  /**
   * @param {Source} source
   * @param {Status} status
   * @param {Progress} progress
   * @param {Outline} outline
   * @param {State} state
   */
  constructor(source, status, progress, outline, state) {
    this.source = source;
    this.status = status;
    this.progress = progress;
    this.outline = outline;
    this.state = state;
    this.marks = marksOf(outline.series);
    this.bestFeasible = state.readout === "best-feasible";
    /** What the reader should know about the figures that were fetched. @type {Set<string>} */
    this.notices = new Set();
  }

  /** @returns {string} */
  get readoutName() {
    return this.bestFeasible ? "best feasible sample" : "lowest-energy sample";
  }

  /** @returns {string} what a download must say that its card leaves to the page */
  get origin() {
    const { size, encoding } = this.state;
    const filters = [size && `size ${size.replace("x", " × ")}`, encoding && `${encoding} encoding`].filter(Boolean);
    return [
      `From ${this.progress.name}${this.progress.state === "finished" ? "" : ", unfinished"}.`,
      ...(filters.length > 0 ? [`Filters: ${filters.join(", ")}.`] : []),
      "Annealers and quantum circuits are simulated.",
    ].join(" ");
  }

  /** @returns {State} the variant and size as the API takes them */
  get sizeFilter() {
    const [items, constraints] = this.state.size?.split("x") ?? [];
    return { variant: this.state.variant, items, constraints };
  }

  /**
   * @template {keyof Tables} Name
   * @param {Name} name
   * @param {State} parameters with no limit, all rows are wanted
   * @returns {Promise<Page<Tables[Name]>>}
   */
  async table(name, parameters) {
    const page = await this.source.table(this.progress.id, name, { limit: String(MAX_ROWS), ...parameters });
    if (page.cut) {
      const share = `${count(page.cut.kept)} of the ${count(page.cut.of)}`;
      this.notices.add(
        name === "jobs"
          ? `This report holds ${share} jobs, evenly spread. Its statistics cover them all, as does results.csv.`
          : `This report had room for ${share} rows of ${name}. The dashboard and the CSV files have them all.`,
      );
    } else if (parameters.limit === undefined && page.rows.length < page.total) {
      this.notices.add(`Only ${count(page.rows.length)} of ${count(page.total, "row")} are shown; use the filters.`);
    }
    return page;
  }

  /**
   * The rows under the filters. Whichever solver is chosen, the random baseline stays beside it.
   * @template {"statistics" | "best-multipliers"} Name
   * @param {Name} name
   * @param {string[]} by
   * @param {State} more
   * @returns {Promise<Tables[Name][]>}
   */
  async rows(name, by, more = {}) {
    const { size, solver, encoding } = this.state;
    const partial = this.progress.solvers.filter((one) => one.skipped > 0 && (solver ?? one.solver) === one.solver);
    if (partial.length > 0 && !size && !by.includes("size")) {
      const names = partial.map((one) => one.solver).join(", ");
      this.notices.add(`Figures of ${names} leave out skipped jobs. To compare like with like, choose a size.`);
    }
    const grouping = [...new Set([...(size ? ["size"] : []), ...by])].join(",") || undefined;
    const solvers = solver === undefined ? [undefined] : [...new Set([solver, BASELINE])];
    const pages = await Promise.all(
      solvers.map((one) => this.table(name, { by: grouping, ...this.sizeFilter, solver: one, ...more })),
    );
    return pages.flatMap((page) => page.rows).filter((row) => !encoding || [encoding, null].includes(row.encoding));
  }

  /**
   * Where the assignment multiplier is swept too, curves against the multiplier are drawn at this one value of it.
   * @returns {string | undefined}
   */
  get assignment() {
    const nearestToOne = this.outline.assignment_multipliers.toSorted((a, b) => Math.abs(a - 1) - Math.abs(b - 1));
    return this.state.assignment ?? nearestToOne[0]?.toString();
  }

  /**
   * @template {Point} T
   * @param {T[]} rows
   * @returns {T[]}
   */
  atAssignment(rows) {
    const { assignment } = this;
    return rows.filter((row) => row.assignment_multiplier === null || String(row.assignment_multiplier) === assignment);
  }

  /**
   * A statistic under the chosen readout.
   * @param {Cell} cell
   * @param {string} name as the lowest-energy readout has it
   * @returns {number | null}
   */
  value(cell, name) {
    const byReadout = /^(feasible_rate|optimal_rate|mean_gap)/.test(name);
    const column = this.bestFeasible && byReadout ? `best_feasible_${name.replace(/^feasible_/, "")}` : name;
    return /** @type {Record<string, number | null>} */ (/** @type {unknown} */ (cell))[column] ?? null;
  }

  /**
   * @param {SeriesKey} series
   * @returns {Mark}
   */
  mark(series) {
    return this.marks.get(seriesId(series)) ?? { label: series.solver, colour: -1, symbol: "circle", dash: "solid" };
  }

  /**
   * Keeps a chart legible, and always keeps the baseline.
   * @template {SeriesKey} T
   * @param {T[]} rows
   * @param {number} most
   * @returns {T[]}
   */
  fewSeries(rows, most = 12) {
    const ids = [...new Set(rows.map(seriesId))];
    if (ids.length <= most) return rows;
    this.notices.add(`Only the first ${most} of ${ids.length} series are drawn; use the filters, or see Settings.`);
    const baseline = rows.find((row) => row.solver === BASELINE);
    const kept = new Set([...ids.slice(0, most), baseline && seriesId(baseline)]);
    return rows.filter((row) => kept.has(seriesId(row)));
  }

  /** @returns {Card[]} what a view shows while it has no figures */
  nothingYet() {
    const filtered = ["variant", "size", "encoding", "solver"].some((key) => this.state[key] !== undefined);
    const waiting = this.progress.state === "running" ? " Figures appear here as results come in." : "";
    const cause = filtered ? "No job under these filters has samples." : "No job on a QUBO has samples.";
    return [{ title: "Nothing to show", note: cause + waiting }];
  }
}
