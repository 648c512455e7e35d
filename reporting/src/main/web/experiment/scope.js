// One experiment as the filters and the readout switch show it.

import { count, distanceFigure, gapFigure } from "display/format.js";
import { hasIntervals, isProgram, PROGRAM, sizeKey, sizeName, sizeParameters, sizeWord } from "experiment/instances.js";
import { BASELINE, marksOf, seriesId } from "experiment/series.js";

const MAX_ROWS = 10_000;
/** Up to this many programs get charts and rows of their own. More are pooled, as a variant's knapsacks are. */
const MAX_PROGRAMS_APART = 8;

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
    const programs = outline.sizes.filter(isProgram).length;
    /** Whether the filters leave any general program. */
    this.hasPrograms = this.sizes.some(isProgram);
    this.programsApart = this.hasPrograms && programs <= MAX_PROGRAMS_APART;
    /** @type {Promise<Cell[]> | undefined} */
    this.swept = undefined;
    /** What the reader should know about the figures that were fetched. @type {Set<string>} */
    this.notices = new Set();
  }

  /** @returns {string} */
  get readoutName() {
    return this.bestFeasible ? "best feasible sample" : "lowest-energy sample";
  }

  /** @returns {Size[]} those under the filters */
  get sizes() {
    const { variant, size } = this.state;
    return this.outline.sizes.filter(
      (one) => (variant ?? one.variant) === one.variant && (!size || size === sizeKey(one)),
    );
  }

  /** @returns {string} what a download must say that its card leaves to the page */
  get origin() {
    const { size, encoding } = this.state;
    const [chosen] = this.sizes;
    const filters = [
      size && chosen && `${sizeWord([chosen])} ${sizeName(chosen)}`,
      encoding && `${encoding} encoding`,
    ].filter(Boolean);
    return [
      `From ${this.progress.name}${this.progress.state === "finished" ? "" : ", unfinished"}.`,
      ...(filters.length > 0 ? [`Filters: ${filters.join(", ")}.`] : []),
      "Annealers and quantum circuits are simulated.",
    ].join(" ");
  }

  /** @returns {State} the variant and size as the API takes them */
  get sizeFilter() {
    return { variant: this.state.variant, ...sizeParameters(this.state.size) };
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
    const bySize = Boolean(size) || by.includes("size");
    const pooled = bySize ? [] : this.sizes.filter((one) => !(isProgram(one) && this.programsApart));
    const partial = this.progress.solvers.filter((one) => one.skipped > 0 && (solver ?? one.solver) === one.solver);
    if (partial.length > 0 && pooled.length > 0) {
      const names = partial.map((one) => one.solver).join(", ");
      const choice = pooled.every(isProgram) ? "an instance" : "a size";
      this.notices.add(`Figures of ${names} leave out skipped jobs. To compare like with like, choose ${choice}.`);
    }
    if (pooled.some(isProgram)) {
      const programs = count(pooled.filter(isProgram).length, "program");
      this.notices.add(`These figures pool ${programs}. Choose an instance to see its own.`);
    }
    const solvers = solver === undefined ? [undefined] : [...new Set([solver, BASELINE])];
    /** @type {(grouping: string[], filter: State) => Promise<Tables[Name][]>} */
    const fetchRows = async (grouping, filter) => {
      const parameters = { by: [...new Set(grouping)].join(",") || undefined, ...filter, ...more };
      const pages = await Promise.all(solvers.map((one) => this.table(name, { ...parameters, solver: one })));
      return pages.flatMap((page) => page.rows).filter((row) => !encoding || [encoding, null].includes(row.encoding));
    };
    if (bySize) return fetchRows(["size", ...by], this.sizeFilter);
    if (!this.programsApart) return fetchRows(by, this.sizeFilter);
    const [variants, programs] = await Promise.all([
      pooled.length > 0 ? fetchRows(by, this.sizeFilter) : [],
      fetchRows(["size", ...by], { variant: PROGRAM }),
    ]);
    return [...variants.filter((row) => !isProgram(row)), ...programs];
  }

  /** @returns {Promise<Cell[]>} the cells by multiplier, of the solvers that take one */
  sweptCells() {
    this.swept ??= this.rows("statistics", ["multiplier"]).then((all) =>
      all.filter((cell) => cell.multiplier !== null),
    );
    return this.swept;
  }

  /**
   * A statistic under the chosen readout.
   * @param {Cell} cell
   * @param {string} name as the lowest-energy readout has it
   * @returns {number | null}
   */
  value(cell, name) {
    if (/_(low|high)$/.test(name) && !hasIntervals(cell)) return null;
    return name.startsWith("mean_gap") && this.hasOnlyAbsoluteGap(cell) ? null : this.column(cell, name);
  }

  /**
   * At an optimum of 0 only the optimal answers have a gap in percent, so its mean would hide every miss.
   * @param {Cell} cell
   * @returns {boolean}
   */
  hasOnlyAbsoluteGap(cell) {
    return !this.column(cell, "mean_gap") && Number(this.column(cell, "mean_absolute_gap")) > 0;
  }

  /**
   * @param {Cell} cell
   * @returns {TableCell} its mean gap
   */
  meanGap(cell) {
    return this.hasOnlyAbsoluteGap(cell)
      ? distanceFigure(this.value(cell, "mean_absolute_gap"), cell.optimum_proven)
      : gapFigure(this.value(cell, "mean_gap"), cell.optimum_proven);
  }

  /**
   * @private
   * @param {Cell} cell
   * @param {string} name
   * @returns {number | null}
   */
  column(cell, name) {
    const byReadout = /^(feasible_rate|optimal_rate|mean_gap|mean_absolute_gap|score)/.test(name);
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
