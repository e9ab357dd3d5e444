// Graphs in which `missing` finds nothing, or which have many predicates: the command's time and memory at two sizes.

import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { seeded } from "./circuits.js";
import { inProject, memory, time, times } from "./report.js";

/** @typedef {(place: number, facts: number) => string} Shape */

const random = seeded(1);
const below = (/** @type {number} */ limit) => Math.floor(limit * random());

/** @type {Record<string, Shape>} */
const SHAPES = {
  "a star": (place) => `hub\tp\te${place}`,
  "a chain": (place) => `e${place}\tp\te${place + 1}`,
  "self-loops": (place) => `e${place}\tp\te${place}`,
  "small components": (place) => `e${place}\tp\te${place - (place % 3) + ((place + 1) % 3)}`,
  "ten facts for each predicate": (place, facts) => `e${below(facts / 4)}\tp${place % (facts / 10)}\te${below(facts / 4)}`,
};

// Python reports a child's peak memory in the same way on every system that has the benchmarks' peers.
const MEASURE = "import resource, subprocess, sys; subprocess.run(sys.argv[1:], check=True, stdout=subprocess.DEVNULL); print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)";

function measured(/** @type {string} */ file, /** @type {Shape} */ shape, /** @type {number} */ facts) {
  writeFileSync(file, Array.from({ length: facts }, (_, place) => `${shape(place, facts)}\n`).join(""));
  const start = performance.now();
  const run = spawnSync("python3", ["-c", MEASURE, inProject("target/release/ketgraph"), "missing", file, "--columns", "spo"], { env: { ...process.env, KETGRAPH_CACHE: "" } });
  if (run.status !== 0) throw new Error(String(run.stderr));
  return { milliseconds: performance.now() - start, bytes: 1024 * Number(run.stdout) };
}

export function shapes(/** @type {import("./report.js").Bench} */ bench) {
  const folder = mkdtempSync(join(tmpdir(), "ketgraph-"));
  for (const [name, shape] of Object.entries(SHAPES)) {
    const small = measured(join(folder, "graph.tsv"), shape, 2000);
    const large = measured(join(folder, "graph.tsv"), shape, 20_000);
    const growth = large.milliseconds / small.milliseconds;
    const against = `2,000 facts: ${time(small.milliseconds)}, ${memory(small.bytes)} (${times(growth)} in time)`;
    const isMet = growth < 15 && large.bytes < 10 * small.bytes;
    bench.row(`\`ketgraph missing\` on 20,000 facts: ${name}`, `${time(large.milliseconds)}, ${memory(large.bytes)}`, against, "growth with the facts", isMet);
  }
  rmSync(folder, { recursive: true });
}
