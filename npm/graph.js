// An open graph, wherever its workers run. index.d.ts says what each method does.

import { Conversation } from "./conversation.js";

/** @typedef {import("./index.js").Settings} Settings */
/** @typedef {import("./index.js").Options} Options */
/** @typedef {import("./conversation.js").Start} Start */

/** The reader's limit, checked here too so that a huge file is never taken into memory. */
const MOST_BYTES = 256 * 2 ** 20;

/** @returns {[string, string][]} */
function pairs(/** @type {Settings} */ settings) {
  const text = (/** @type {unknown} */ value) => (typeof value === "boolean" ? (value ? "yes" : "no") : String(value));
  return Object.entries(settings).flatMap(([key, value]) => (value === undefined ? [] : [[key, text(value)]]));
}

/**
 * @param {Start} start
 * @param {File[]} files
 * @param {{ options: [string, string][], holds_statements?: boolean }} request
 * @param {Options} options
 */
async function read(start, files, request, options) {
  if (!files.length || !files.every((file) => typeof file?.name === "string" && typeof file.arrayBuffer === "function")) {
    throw new TypeError('Give a File, such as new File([text], "facts.csv").');
  }
  if (files.reduce((sum, file) => sum + file.size, 0) > MOST_BYTES) throw new Error("The files are larger than the limit of 256 MiB.");
  const contents = await Promise.all(files.map((file) => file.arrayBuffer()));
  const reader = new Conversation((listeners) => start("reader", listeners));
  try {
    return await reader.ask({ request: { ...request, names: files.map((file) => file.name) } }, contents, options);
  } finally {
    reader.close();
  }
}

/**
 * @param {Start} start
 * @param {File[]} files
 * @param {Settings} settings
 * @param {Options} options
 */
async function readGraph(start, files, settings, options) {
  const { response, file } = await read(start, files, { options: pairs(settings) }, options);
  const { findings, outcome } = response.Preview;
  if (file) return { findings, attachments: [file] };
  const hint = (/** @type {{ label: string, options: [string, string][] }} */ fix) => ({ label: fix.label, settings: Object.fromEntries(fix.options) });
  throw Object.assign(new Error(outcome.Err), { hints: findings.fixes.map(hint) });
}

/**
 * @param {Start} start
 * @param {string | File | File[]} source
 * @param {Settings} opening
 * @param {Options} options
 * @returns {Promise<import("./index.js").Graph>}
 */
export async function openWith(start, source, opening = {}, options = {}) {
  const isBuiltIn = typeof source === "string";
  const { findings, attachments } = isBuiltIn ? { findings: undefined, attachments: [] } : await readGraph(start, [source].flat(), opening, options);
  const worker = new Conversation((listeners) => start("analysis", listeners));
  let isClosed = false;

  /** @type {(verb: string, settings?: Settings, options?: Options, statements?: unknown[]) => Promise<any>} */
  const run = async (verb, settings = {}, options = {}, statements = []) => {
    if (isClosed) throw new Error("The graph was closed.");
    const request = { Command: { verb, given: pairs({ ...opening, ...Object.fromEntries(pairs(settings)) }), findings, statements } };
    const { response } = await worker.ask({ request, graph: { data: isBuiltIn ? source : "" } }, attachments, options);
    return JSON.parse(response.Json);
  };
  const close = () => {
    isClosed = true;
    worker.close();
  };
  // A wrong name or setting is then refused here, and not at the first question.
  await run("inspect", {}, options).catch((error) => {
    close();
    throw error;
  });
  return {
    warnings: findings?.warnings ?? [],
    query: (settings, options) => run("query", settings, options),
    missing: (settings, options) => run("missing", settings, options),
    duplicates: (settings, options) => run("duplicates", settings, options),
    rules: (settings, options) => run("rules", settings, options),
    eval: (settings, options) => run("eval", settings, options),
    async check(statements, settings, options = {}) {
      if (Array.isArray(statements)) return run("check", settings, options, [{ labels: statements, warnings: [] }]);
      const { response } = await read(start, [statements], { options: pairs(opening), holds_statements: true }, options);
      return run("check", settings, options, response.Statements);
    },
    close,
  };
}
