// The tables of docs/hardware.md.

import { code, copied, ketgraph, rounded, study, table } from "./tables.js";

const TINY = "--engine qsvt --degree 2";

function machines() {
  const row = (/** @type {string} */ machine) => {
    const { answers } = ketgraph("query", "tiny", `--subject fox --predicate chases ${TINY} --machine ${machine}`);
    const share = (/** @type {string} */ object) => answers.find((/** @type {any} */ answer) => answer.object === object)?.probability ?? 0;
    const shots = study("tiny", `noise ${TINY} --machine ${machine}`).readings.shots_needed;
    return [code(machine), ...["cat", "mouse", "fox", "dog"].map((object) => share(object).toFixed(3)), rounded(shots)];
  };
  return table(["machine", "cat (known)", "mouse (held out)", "fox", "dog", "shots to see the lead"], ["perfect", "boston", "torino"].map(row));
}

function failingErrors() {
  const runs = [`tiny ${TINY}`, "tiny --engine qsvt --degree 8", "kinship --engine qsvt --degree 24", "kinship --engine swap --clock 2 --copies 3e4"];
  const rows = runs.map((run) => {
    const [data, ...flags] = run.split(" ");
    const { cnots, failing_error: exact, failing_error_estimate: estimate } = study(data, `noise ${flags.join(" ")}`).readings;
    return [code(run), `${exact ? "" : "about "}${rounded(cnots)}`, exact?.toPrecision(2) ?? "–", estimate.toPrecision(2)];
  });
  return table(["run", "CNOTs", "failing gate error, exact", "estimated"], rows);
}

function fidelities() {
  const cells = [4, 16, 64, 256];
  const rows = ["0.00001", "0.0001"].flatMap((error) => {
    /** @type {[string, number, number][]} */
    const points = study("kinship", `brigade --router-error ${error}`).figures.fidelity.rows.filter((/** @type {any} */ point) => cells.includes(point[1]));
    const row = (/** @type {string} */ memory) => [memory, error, ...points.filter((point) => point[0] === memory).map((point) => point[2].toFixed(2))];
    return ["bucket brigade", "look-up circuit"].map(row);
  });
  return table(["memory", "router error", ...cells.map((count) => `${count} cells`)], rows);
}

export const hardwareTables = {
  machines,
  "failing errors": failingErrors,
  fidelities,
  "memory size": () => copied(study("kinship", "brigade --router-error 0.0001").figures["memory-size"]),
};
