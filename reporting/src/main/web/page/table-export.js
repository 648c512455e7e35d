// Tables as CSV and LaTeX. Users' names stay text in both.

/** @type {Record<string, string>} */
const LATEX = {
  "\\": "\\textbackslash{}",
  "~": "\\textasciitilde{}",
  "^": "\\textasciicircum{}",
  "<": "\\textless{}",
  ">": "\\textgreater{}",
  "|": "\\textbar{}",
  // After \\ or a rule, these would be read as arguments.
  "[": "{[}",
  "*": "{*}",
  "×": "$\\times$",
  µ: "$\\mu$",
  λ: "$\\lambda$",
  "²": "$^2$",
  "†": "\\dag{}",
  "–": "--",
  "’": "'",
};

/**
 * @param {Table} table
 * @returns {Table}
 */
function withoutPictures({ columns, rows }) {
  /** @type {(entry: unknown, i: number) => boolean} */
  const wanted = (_entry, i) => !columns[i].screenOnly;
  return { columns: columns.filter(wanted), rows: rows.map((row) => row.filter(wanted)) };
}

/**
 * An apostrophe goes before text that a spreadsheet would run as a formula.
 * @param {string | number | null} value
 * @returns {string}
 */
function csvField(value) {
  const text = String(value ?? "");
  const formula = /^([\t\r]|\s*[-=+@])/.test(text) && !/^-\d+(\.\d+)?(e[-+]?\d+)?$/i.test(text);
  const inert = formula ? `'${text}` : text;
  return /[",\r\n]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

/**
 * Shares are fractions and times are seconds, as in summary.csv.
 * @param {Table} table
 * @returns {string}
 */
export function toCsv(table) {
  const { columns, rows } = withoutPictures(table);
  const header = columns.map(({ group, title }) => (group ? `${group}: ${title}` : title));
  const values = rows.map((row) => row.map((cell) => (cell.value === undefined ? cell.text : cell.value)));
  return [header, ...values].map((row) => `${row.map(csvField).join(",")}\n`).join("");
}

/**
 * @param {string} text
 * @returns {string}
 */
function latex(text) {
  return text.replace(/[\s\p{Cc}]+/gu, " ").replace(/[\\~^<>|[*×µλ²†–’{}$&#%_]/g, (sign) => LATEX[sign] ?? `\\${sign}`);
}

/**
 * Runs of columns under one heading.
 * @param {TableColumn[]} columns
 * @returns {{ group: string, first: number, span: number }[]} nothing where no column has a group
 */
export function spans(columns) {
  /** @type {ReturnType<typeof spans>} */
  const found = [];
  for (const [first, { group = "" }] of columns.entries()) {
    const last = found.at(-1);
    if (last?.group === group) last.span++;
    else found.push({ group, first, span: 1 });
  }
  return found.some(({ group }) => group) ? found : [];
}

/**
 * @param {Table} table
 * @param {string} caption
 * @returns {string}
 */
export function toLatex(table, caption) {
  const { columns, rows } = withoutPictures(table);
  const line = (/** @type {string[]} */ cells) => `    ${cells.join(" & ")} \\\\`;
  const groups = spans(columns);
  const headings = groups.map(({ group, span }) => `\\multicolumn{${span}}{c}{${latex(group)}}`);
  const rules = groups.map(({ group, first, span }) => (group ? `\\cmidrule(lr){${first + 1}-${first + span}}` : ""));
  return [
    "% Needs \\usepackage{booktabs} and \\usepackage{adjustbox}.",
    "\\begin{table}",
    "  \\centering",
    `  \\caption{${latex(caption)}}`,
    "  \\begin{adjustbox}{max width=\\linewidth}",
    `  \\begin{tabular}{${columns.map((column) => (column.left ? "l" : "r")).join("")}}`,
    "    \\toprule",
    ...(groups.length > 0 ? [line(headings), `    ${rules.join("")}`] : []),
    line(columns.map((column) => latex(column.title))),
    "    \\midrule",
    ...rows.map((row) => line(row.map((cell) => latex(cell.text)))),
    "    \\bottomrule",
    "  \\end{tabular}",
    "  \\end{adjustbox}",
    "\\end{table}",
    "",
  ].join("\n");
}
