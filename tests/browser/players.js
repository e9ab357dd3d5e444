// Mocks of the SCORM players of real platforms, each with the habits that have lost grades.

import { zipSync } from "fflate";
import { readFileSync } from "node:fs";
import { scormPackage } from "../../www/scorm-package.js";
import { platformWith } from "./platform.js";

/** Runs in the platform's page. `localStorage.server` stands for its database, and `localStorage.history` lists every state of it. */
function player(habits) {
  const stored = () => JSON.parse(localStorage.server ?? JSON.stringify(habits.record ?? {}));
  const launch = { "cmi.core.student_id": habits.student ?? "7", "cmi.core.lesson_mode": habits.mode ?? "normal", "cmi.core.credit": habits.credit ?? "credit" };
  const values = { "cmi.core.lesson_status": "not attempted", ...stored() };
  const sent = { ...values };
  let state = "new";
  // Moodle keeps a score as a number, so 100.00 is no change from 100.
  const isSent = (name, value) => (name.startsWith("cmi.core.score.") ? Number.parseFloat(sent[name]) === Number(value) : sent[name] === value);
  const send = () => {
    const changed = Object.entries(values).filter(([name, value]) => !habits.sendsOnlyChanges || !isSent(name, value));
    Object.assign(sent, values);
    if (!navigator.onLine || localStorage.isUnreachable) return habits.sendsOnlyChanges;
    localStorage.server = JSON.stringify({ ...stored(), ...Object.fromEntries(changed) });
    localStorage.history = JSON.stringify([...JSON.parse(localStorage.history ?? "[]"), stored()]);
    return true;
  };
  const whileOpen = (call) => (...parameters) => String(state === "open" && call(...parameters));
  window.API = {
    LMSInitialize: () => String((state === "new" || (state === "finished" && Boolean(habits.reopens))) && Boolean((state = "open"))),
    LMSGetValue: (name) => (habits.hidesStatus && name === "cmi.core.lesson_status" ? "" : (launch[name] ?? values[name] ?? "")),
    LMSSetValue: whileOpen((name, value) => Boolean(Object.assign(values, { [name]: value }))),
    LMSCommit: whileOpen(() => Boolean(send())),
    LMSFinish: whileOpen(() => {
      state = "finished";
      const during = frames[0]?.event?.type;
      if (!habits.needsBeacon || ["unload", "beforeunload", "click"].includes(during)) localStorage.finished = "yes";
      return true;
    }),
  };
}

const SUM = "```number\n1 + 1?\nanswer: 2\n```\n";
const FILLER = "More to read.\n\n".repeat(60);
const LESSONS = [["index.txt", "sums: Sums\n"], ["sums.md", `# Sums\n\n${FILLER}${SUM}${SUM}`]];
let zip;

/** A platform with a package of one long lesson, which has two sums. */
export function playerWith(habits) {
  zip ??= scormPackage(readFileSync("dist/ketgraph.html", "utf8"), LESSONS, (files) => zipSync(files, { level: 0 }));
  const platform = platformWith(zip);
  platform.files["index.html"] = `<!doctype html><title>Course</title><script>(${player})(${JSON.stringify(habits)})</script>
    <iframe title="Lesson" width="1200" height="600" src="course/index.html"></iframe>`;
  return platform;
}
