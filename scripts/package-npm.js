// Packs the folder npm, with the built site in it, as dist/ketgraph-VERSION.tgz.

import { execFileSync } from "node:child_process";
import { cpSync, readFileSync, rmSync } from "node:fs";
import { resolve } from "node:path";

const STAGE = "target/npm";

const { version } = JSON.parse(readFileSync("npm/package.json", "utf8"));
if (!readFileSync("Cargo.toml", "utf8").includes(`\nversion = "${version}"`)) {
  throw new Error(`npm/package.json has the version ${version}, and Cargo.toml another.`);
}
rmSync(STAGE, { recursive: true, force: true });
cpSync("npm", STAGE, { recursive: true });
cpSync("LICENSE", `${STAGE}/LICENSE`);
cpSync("dist", `${STAGE}/site`, { recursive: true, filter: (path) => !path.endsWith(".tgz") });
execFileSync("npm", ["pack", "--loglevel=warn", "--pack-destination", resolve("dist")], { cwd: STAGE, stdio: "inherit" });
