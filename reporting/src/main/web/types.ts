// The shapes that the modules share. openapi.yaml and docs/statistics.md explain the API's fields.

type ChartOption = import("echarts").EChartsOption;
type ChartSeries = import("echarts").SeriesOption;

/** What the URL holds after its #. */
type State = Record<string, string | undefined>;

interface Page<T> {
  total: number;
  rows: T[];
  /** How many rows a report has of a table that it had to cut, and how many there are. */
  cut?: { kept: number; of: number };
}

interface Progress {
  id: string;
  name: string;
  state: "running" | "finished" | "cancelled";
  solvers: { solver: string; total: number; done: number; failed: number; skipped: number; seconds: number }[];
  jobs_per_second: number;
  seconds_left: number | null;
  tuning: boolean;
}

interface Status {
  experiments: Progress[];
  replicas: Record<string, number> | null;
  dead_letters: number;
  problem: string | null;
  notices: string[];
}

interface SeriesKey {
  solver: string;
  settings: string;
  encoding: string | null;
  rule: string | null;
}

/** For a general program, `items` counts variables, and a row by size is of one instance. */
interface Size {
  variant: string;
  items: number | null;
  constraints: number | null;
  instance: string | null;
  instance_id: string | null;
}

interface Outline {
  source: string;
  version: string;
  series: SeriesKey[];
  sizes: Size[];
  tuning: Tuning | null;
}

interface Tuning {
  rule: string | null;
  readout: "best-feasible" | "lowest-energy";
  multipliers: Record<string, Decimal> | null;
  flags: string[] | null;
  weight_ranges: Record<string, Decimal[]> | null;
  search_jobs: number;
  held_out: boolean;
  check: Checked | null;
  baselines: Checked[];
  verdict: string;
}

/** Only a baseline has a name, and is compared with the tuned penalties. */
interface Checked {
  name?: string;
  tuned_is?: string | null;
  jobs: number;
  instances: number;
  feasible_rate: number;
  feasible_rate_low: number;
  feasible_rate_high: number;
  mean_gap: number | null;
  mean_gap_low: number | null;
  mean_gap_high: number | null;
  mean_absolute_gap: number | null;
  mean_absolute_gap_low: number | null;
  mean_absolute_gap_high: number | null;
  mean_p_feasible: number;
  optimum_proven: boolean;
}

/** A decimal is a number unless it has more digits than a number holds. */
type Decimal = number | string;

type Sense = "min" | "max";

interface Point extends SeriesKey, Size {
  multiplier: Decimal | null;
  assignment_multiplier: Decimal | null;
  /** Those of the other groups, as in "agents=0.25 jobs=2". */
  group_multipliers: string | null;
}

interface Cell extends Point {
  bound: number | null;
  jobs: number;
  answered: number;
  instances: number;
  skipped: number;
  failed: number;
  optimum_proven: boolean | null;
}

interface MultiplierRange {
  multiplier_from: Decimal | null;
  multiplier_to: Decimal | null;
  swept_from: Decimal;
  swept_to: Decimal;
}

interface Best extends Point, MultiplierRange {
  group_ranges: (MultiplierRange & { group: string })[];
  paired_on: "instances" | "repeats";
  pairs_needed: number;
  too_little_data: boolean;
  at_edge: boolean;
  mean_absolute_gap: number | null;
  bound: number | null;
  feasible_rate: number;
  optimal_rate: number;
  mean_gap: number | null;
  optimum_proven: boolean;
}

interface Problem {
  solver: string;
  status: string;
  message: string;
  jobs: number;
}

interface InstanceRow extends Size {
  instance_id: string;
  instance: string;
  sense: Sense;
  infeasible: boolean;
  optimum: Decimal | null;
  optimum_proven: boolean;
  stated_optimum: Decimal | null;
  stated_optimum_differs: boolean;
  critical_penalty: number | null;
  critical_penalty_upper: number | null;
  critical_multiplier: number | null;
}

interface Spread extends Size {
  instances: number;
  unproven: number;
  mean: number;
  min: number;
  median: number;
  max: number;
  histogram: number[];
  histogram_top: number;
}

interface Job extends Point {
  position: number;
  job_id: string;
  instance: string;
  instance_id: string;
  lambda: Decimal | null;
  assignment_lambda: Decimal | null;
  lambdas: Record<string, Decimal> | null;
  sense: Sense;
  repeat: number;
  seed: Decimal;
  status: string;
  message: string | null;
  verdict: "optimal" | "too-weak" | "missed" | null;
  variables: number | null;
  energy: Decimal | null;
  objective: Decimal | null;
  optimum: Decimal | null;
  optimum_proven: boolean | null;
  feasible: boolean | null;
  gap: number | null;
  best_feasible_objective: Decimal | null;
  best_feasible_gap: number | null;
  absolute_gap: Decimal | null;
  best_feasible_absolute_gap: Decimal | null;
  p_feasible: number | null;
  p_optimal: number | null;
  tts99: number | null;
  seconds: number | null;
  cpu_seconds: number | null;
  selection: string | null;
  best_feasible_selection: string | null;
  details: Record<string, string | number | boolean>;
}

interface KnapsackSheet {
  name: string;
  variant: "mdkp" | "mukp";
  items: string[];
  revenues: number[];
  capacities: { name: string; capacity: number; decimals: number; weights: number[] }[];
}

interface ProgramSheet {
  name: string;
  variant: "program";
  variables: { name: string; low: number; high: number; worths: number[] }[];
  constraints: {
    name: string;
    group: string;
    variables: number[];
    coefficients: number[];
    low: number | null;
    high: number | null;
    decimals: number;
    balanced_factor: number | null;
  }[];
}

type Sheet = KnapsackSheet | ProgramSheet;

interface Landscape {
  variables: number;
  decisions: number;
  every_state: boolean;
  max_revenue: number;
  states: { state: string; revenue: number; objective: Decimal; penalty: Decimal; feasible: boolean }[];
}

interface DeadLetter {
  topic: string;
  partition: number;
  offset: number;
  cause: string;
}

interface Tables {
  statistics: Cell;
  "best-multipliers": Best;
  problems: Problem;
  instances: InstanceRow;
  "critical-penalties": Spread;
  jobs: Job;
}

/** Where figures come from: the aggregator, or the report's own file. */
interface Source {
  live: boolean;
  watch(onStatus: (status: Status) => void, onLoss: (cause: Error) => void): void;
  outline(id: string): Promise<Outline>;
  table<Name extends keyof Tables>(id: string, name: Name, parameters: State): Promise<Page<Tables[Name]>>;
  /** Null where a report has left it out. */
  sheet(id: string, instanceId: string): Promise<Sheet | null>;
  landscape(id: string, instanceId: string, encoding: string): Promise<Landscape | null>;
  deadLetters(): Promise<Page<DeadLetter>>;
  file?(id: string, name: string): Promise<Blob>;
}

interface Theme {
  text: string;
  muted: string;
  grid: string;
  surface: string;
  colours: string[];
}

/** How a line or a set of points looks. `colour` indexes the theme's colours; -1 is grey. */
interface Mark {
  label: string;
  colour: number;
  symbol: "circle" | "rect" | "triangle" | "diamond" | "none";
  dash: "solid" | "dashed" | "dotted" | "none";
}

/** `value` is what a CSV file gets, where it differs from the text. */
interface TableCell {
  text: string;
  value?: string | number | null;
  href?: string;
  node?: Node;
  tone?: string;
}

interface TableColumn {
  title: string;
  group?: string;
  left?: boolean;
  /** For a picture, which downloads leave out. */
  screenOnly?: boolean;
  /** Left out on a narrow screen. */
  optional?: boolean;
}

interface Table {
  columns: TableColumn[];
  rows: TableCell[][];
}

interface Chart {
  option(theme: Theme): ChartOption;
  legend: Mark[];
  /** The figures behind it. */
  data: Table;
}

/** A view is a list of these. A card keeps its place and its chart from one update to the next by its title. */
interface Card {
  title: string;
  note?: string;
  half?: boolean;
  body?: Node;
  chart?: Chart;
  table?: Table;
  /** What the CSV file gets where `table` is one page of it. */
  whole?: Table;
  foot?: Node;
}
