// A course platform: the package unpacked beside a page that offers it scorm-again's SCORM 1.2 API.

import { readFileSync } from "node:fs";
import { unzipSync } from "fflate";

/** The platform keeps a student's record between visits, and notes every call that scorm-again refused. */
const PLAYER = `<!doctype html><title>Course</title><script src="scorm12.js"></script><iframe title="Lesson" width="1200" height="800"></iframe>
<script>
  window.API = new Scorm12API({ autocommit: false, lmsCommitUrl: false, logLevel: 5 });
  API.loadFromJSON(JSON.parse(localStorage.record ?? "{}"), "");
  window.refused = [];
  for (const name of ["LMSInitialize", "LMSGetValue", "LMSSetValue", "LMSCommit", "LMSFinish"]) {
    const call = API[name].bind(API);
    API[name] = (...values) => {
      const reply = call(...values);
      if (API.LMSGetLastError() !== "0") refused.push([name, ...values]);
      const { core: { lesson_status, lesson_location, score: { raw } }, suspend_data } = JSON.parse(JSON.stringify(API.cmi));
      if (name === "LMSCommit") localStorage.record = JSON.stringify({ cmi: { core: { lesson_status, lesson_location, score: { raw } }, suspend_data } });
      if (name === "LMSFinish") localStorage.finished = JSON.parse(JSON.stringify(API.cmi)).core.exit;
      return reply;
    };
  }
  fetch("course/imsmanifest.xml").then((response) => response.text()).then((text) => {
    const manifest = new DOMParser().parseFromString(text, "text/xml");
    const resource = manifest.querySelector("resource[identifier=" + manifest.querySelector("item").getAttribute("identifierref") + "]");
    document.querySelector("iframe").src = "course/" + resource.getAttribute("href");
  });
</script>`;

export function platformWith(zip) {
  const unpacked = Object.entries(unzipSync(zip)).map(([path, bytes]) => [`course/${path}`, bytes]);
  const own = { "index.html": PLAYER, "away.html": "<!doctype html><title>Away</title>", "scorm12.js": readFileSync("node_modules/scorm-again/dist/scorm12.js") };
  return { folder: null, files: { ...Object.fromEntries(unpacked), ...own } };
}
