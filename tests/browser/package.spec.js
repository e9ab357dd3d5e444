// The npm package, installed outside the checkout and held against the command.

import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { build, createServer } from "vite";
import { expect, test } from "./helpers.js";

const FACTS = "ann,likes,tea\nann,likes,jam\nbob,likes,tea\nbob,likes,jam\ncy,likes,tea\n";
const STATEMENTS = "Peru,speaks,Spanish\nPeru,speaks,French\n";
const COMMANDS = {
  query: ["query", "world", "--subject", "El Salvador", "--predicate", "speaks", "--engine", "circuit"],
  missing: ["missing", "facts.csv", "--top", "3"],
  check: ["check", "world", "statements.csv"],
  eval: ["eval", "nations", "--method", "smooth"],
};

/** The same through the module. It is run from its source, in Node and in pages. */
async function script(open, facts, statements) {
  const [world, nations, own] = await Promise.all([open("world"), open("nations"), open(new File([facts], "facts.csv"))]);
  const stop = new AbortController();
  const onProgress = () => stop.abort();
  const stopped = await nations.eval({ method: "complex-n3", epochs: 1000 }, { signal: stop.signal, onProgress }).catch((error) => error.name);
  const results = {
    query: await world.query({ subject: "El Salvador", predicate: "speaks", engine: "circuit" }),
    missing: await own.missing({ top: 3 }),
    check: await world.check(new File([statements], "statements.csv")),
    eval: await nations.eval({ method: "smooth" }),
  };
  const listed = await world.check(statements.trim().split("\n").map((line) => line.split(",")));
  const message = (error) => error.message;
  const refusals = [await world.query({ colour: "red" }).catch(message), await world.query({ subject: "Narnia" }).catch(message), await open("nowhere").catch(message)];
  const hints = await open(new File(["source,target,colour\na,b,red\nb,c,red\n"], "wires.csv")).catch((error) => error.hints);
  world.close();
  refusals.push(await world.missing().catch(message));
  return { results, stopped, refusals, hints, listed: listed.facts.map((fact) => fact.object).sort() };
}

const call = `(${script})(open, ${JSON.stringify(FACTS)}, ${JSON.stringify(STATEMENTS)})`;
const pageWith = (module) => `<!doctype html><title>Course</title><link rel="icon" href="data:,">
  <script type="module">import { open } from "${module}"; window.outcome = ${call};</script>`;

/** The WebAssembly and the command round differently, and iterate to a tolerance. */
function near(value) {
  if (typeof value === "number") return expect.closeTo(value, 3 - Math.log10(Math.max(1, Math.abs(value))));
  if (Array.isArray(value)) return value.map(near);
  return value && typeof value === "object" ? Object.fromEntries(Object.entries(value).map(([key, inner]) => [key, near(inner)])) : value;
}

test.describe.configure({ mode: "default" });
let folder;
let expected;
const run = (program, ...words) => execFileSync(program, words, { cwd: folder, encoding: "utf8", stdio: "pipe" });

function expectTheCommands({ results, stopped, refusals, hints, listed }) {
  // Outcomes that are equal but for rounding may come in either order.
  const comparable = ({ query, ...others }) => ({ ...others, query: { ...query, answers: query.answers.slice(0, 3), outcomes: query.outcomes.length } });
  expect(comparable(results)).toEqual(near(comparable(expected)));
  expect(stopped).toBe("AbortError");
  expect(refusals).toEqual(["colour", "Narnia", "nowhere", "closed"].map((cause) => expect.stringContaining(cause)));
  expect(hints.map((hint) => hint.settings.columns)).toEqual(["1,3,2", "1,2"]);
  expect(listed).toEqual(["French", "Spanish"]);
}

test.beforeAll(() => {
  folder = mkdtempSync(join(tmpdir(), "ketgraph-"));
  const files = { "package.json": '{"type": "module"}', "facts.csv": FACTS, "statements.csv": STATEMENTS };
  Object.entries(files).forEach(([name, text]) => writeFileSync(join(folder, name), text));
  run("npm", "install", "--offline", "--no-audit", resolve("dist", readdirSync("dist").find((name) => name.endsWith(".tgz"))));
  const printed = (words) => JSON.parse(run(resolve("target/debug/ketgraph"), ...words, "--json"));
  expected = Object.fromEntries(Object.entries(COMMANDS).map(([name, words]) => [name, printed(words)]));
});
test.afterAll(() => rmSync(folder, { recursive: true }));

test("in Node it gives the command's figures, and lets the program end", () => {
  writeFileSync(join(folder, "main.js"), `import { open } from "ketgraph"; console.log(JSON.stringify(await ${call}));`);
  expectTheCommands(JSON.parse(run(process.execPath, "main.js")));
});

test("its types accept a right use and refuse a wrong one", () => {
  const use = `import { open } from "ketgraph";
    const graph = await open("world", {}, { onProgress: ({ fraction }) => fraction.toFixed() });
    export const score: number = (await graph.eval({ method: "smooth" })).both.mrr;
    // @ts-expect-error A question needs its settings.
    graph.query();`;
  writeFileSync(join(folder, "use.ts"), use);
  expect(run(resolve("node_modules/.bin/tsc"), "--strict", "--noEmit", "--module", "nodenext", "--target", "es2023", "use.ts")).toBe("");
});

test("in a plain page it gives the same, in workers", async ({ page, serve }) => {
  const site = await serve({ folder, files: { "index.html": pageWith("./node_modules/ketgraph/browser.js") } });
  await page.goto(site.url);
  expectTheCommands(await page.evaluate(() => window.outcome));
  expect(page.workers().length).toBeGreaterThan(0);
});

test("through Vite it gives the same, both built and in development", async ({ page, serve }) => {
  writeFileSync(join(folder, "index.html"), pageWith("ketgraph"));
  const config = { root: folder, configFile: false, logLevel: "error" };
  await build(config);
  await page.goto((await serve({ folder: join(folder, "dist") })).url);
  expectTheCommands(await page.evaluate(() => window.outcome));

  const server = await (await createServer({ ...config, server: { host: "127.0.0.1", port: 0 } })).listen();
  try {
    await page.goto(server.resolvedUrls.local[0]);
    expectTheCommands(await page.evaluate(() => window.outcome));
  } finally {
    await server.close();
  }
});

test("where a bundler has left the worker's files behind, the error says what to configure", async ({ page, serve }) => {
  cpSync(join(folder, "node_modules/ketgraph"), join(folder, "bundle"), { recursive: true, filter: (path) => !path.endsWith("site") });
  await page.goto((await serve({ folder, files: { "index.html": pageWith("./bundle/browser.js").replace(call, 'open("world").catch(String)') } })).url);
  expect(await page.evaluate(() => window.outcome)).toMatch(/optimizeDeps.*esbuild/);
});

test("ketgraph-serve serves the page, and so does a copy of the site", async ({ page, serve }) => {
  cpSync(join(folder, "node_modules/ketgraph/site"), join(folder, "copy"), { recursive: true });
  const server = spawn(join(folder, "node_modules/.bin/ketgraph-serve"), ["0"]);
  try {
    const [address] = /http\S+/.exec(String(await once(server.stdout, "data")));
    for (const url of [address, (await serve({ folder: join(folder, "copy") })).url]) {
      await page.goto(url);
      await expect(page.locator("main")).toContainText("Spanish");
    }
  } finally {
    server.kill();
  }
});
