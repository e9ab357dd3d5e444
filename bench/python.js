// A sweep in the Python package, beside the same by the command.

import { execFileSync } from "node:child_process";
import { mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { agree, inProject, median, time, times } from "./report.js";

const SWEEP = `
import json, subprocess, sys, time, zipfile
command, wheel, folder = sys.argv[1:]
zipfile.ZipFile(wheel).extractall(folder)
sys.path.insert(0, folder)
import ketgraph

def in_python(points):
    graph = ketgraph.open("kinship")
    return [graph.query(**point).success_probability for point in points]

def by_command(points):
    flags = [[f"--{key}={value}" for key, value in point.items()] for point in points]
    printed = [subprocess.check_output([command, "query", "kinship", "--json", *own]) for own in flags]
    return [json.loads(text)["success_probability"] for text in printed]

def timed(sweep):
    question = {"subject": "person0", "predicate": "term0", "tau": 10}
    start = time.perf_counter()
    values = sweep([question | {"clock": clock, "copies": 10**power} for clock in range(3, 8) for power in range(4, 9)])
    return {"milliseconds": 1000 * (time.perf_counter() - start), "values": values}

print(json.dumps([[timed(sweep) for _ in range(5)] for sweep in (in_python, by_command)]))
`;

export function python(/** @type {import("./report.js").Bench} */ bench) {
  const wheels = inProject("target/release-wheel");
  const folder = mkdtempSync(join(tmpdir(), "ketgraph-"));
  const printed = execFileSync("python3", ["-c", SWEEP, inProject("target/release/ketgraph"), join(wheels, readdirSync(wheels)[0]), folder]);
  rmSync(folder, { recursive: true });
  /** @type {{ milliseconds: number, values: number[] }[][]} */
  const sweeps = JSON.parse(String(printed));
  const work = "Kinship in Python: five clocks by five numbers of copies";
  agree(work, sweeps[0][0].values, sweeps[1][0].values);
  const [own, command] = sweeps.map((runs) => median(runs.map((run) => run.milliseconds)));
  bench.row(work, time(own), `the command 25 times: ${time(command)} (${times(command / own)})`, "the command's time", own <= command);
}
