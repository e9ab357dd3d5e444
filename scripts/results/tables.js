// Running the release command, and writing what it prints as Markdown.

import { execFileSync } from "node:child_process";

/** @type {Map<string, any>} */
const printed = new Map();

/** Each command runs once. @returns {any} */
export function ketgraph(/** @type {string} */ command, /** @type {string} */ data, /** @type {string} */ rest) {
  const line = `ketgraph ${command} ${data} ${rest}`;
  if (!printed.has(line)) {
    console.error(line);
    const output = execFileSync("target/release/ketgraph", [command, data, ...rest.split(" "), "--json"], { stdio: "pipe", maxBuffer: 2 ** 28 });
    printed.set(line, JSON.parse(output.toString()));
  }
  return printed.get(line);
}

export const table = (/** @type {string[]} */ columns, /** @type {string[][]} */ rows) =>
  [columns, columns.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`).join("\n");
export const code = (/** @type {string} */ text) => `\`${text}\``;
export const percent = (/** @type {number} */ share) => (100 * share).toFixed(1);
export function rounded(/** @type {number} */ value) {
  const digits = value >= 1000 && value < 1e4 ? 4 : 3;
  return value < 1e6 ? value.toLocaleString("en", { maximumSignificantDigits: digits }) : value.toExponential(1).replace("+", "");
}

/** @typedef {(string | number)[]} Row */

export const cell = (/** @type {string | number} */ value) => (typeof value === "number" ? rounded(value) : value);
export const study = (/** @type {string} */ data, /** @type {string} */ rest) => ketgraph("study", data, rest);

/** One of a study's own tables. */
export function copied(/** @type {{ columns: string[], rows: Row[] }} */ { columns, rows }) {
  return table(columns, rows.map((row) => row.map(cell)));
}
