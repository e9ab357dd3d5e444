// In a SCORM 1.2 package, the course platform that launched it. Any other copy of the page looks for none.

if (window.ketgraphIsPackage) {
  /** @returns {ScormApi | undefined} */
  const findApi = (/** @type {Window | null} */ frame) => {
    if (!frame) return undefined;
    try {
      if (frame.API) return frame.API;
    } catch {
      // A frame of another origin, which may itself be inside the platform's.
    }
    return frame.parent === frame ? undefined : findApi(frame.parent);
  };
  const api = findApi(window) ?? findApi(top?.opener);
  const warn = (/** @type {string} */ cause) =>
    window.ketgraphNotice("platform", `${cause} Before you leave, save your results as a file, from the list of lessons.`);

  let lesson = "";
  if (api && String(api.LMSInitialize("")) === "true") {
    const started = Date.now();
    const record = (/** @type {Record<string, string>} */ values) => {
      const replies = [...Object.entries(values).map(([name, value]) => api.LMSSetValue(name, value)), api.LMSCommit("")];
      if (replies.some((reply) => String(reply) !== "true")) warn("The course platform did not record your progress.");
    };
    const isNew = ["", "not attempted"].includes(api.LMSGetValue("cmi.core.lesson_status"));
    // Without "suspend" a platform may start afresh next time.
    record({ "cmi.core.exit": "suspend", ...(isNew && { "cmi.core.lesson_status": "incomplete" }) });
    lesson = api.LMSGetValue("cmi.core.lesson_location");
    let progress = api.LMSGetValue("cmi.suspend_data");

    window.ketgraphPlatform = {
      progress: () => progress,
      report(newProgress, percent, isFinished) {
        progress = newProgress;
        const score = { "cmi.core.score.min": "0", "cmi.core.score.max": "100", "cmi.core.score.raw": String(percent) };
        record({ "cmi.suspend_data": progress, ...score, "cmi.core.lesson_status": isFinished ? "completed" : "incomplete" });
      },
      bookmark: (name) => record({ "cmi.core.lesson_location": name }),
    };
    addEventListener("pagehide", () => {
      const seconds = Math.round((Date.now() - started) / 1000);
      const parts = [seconds / 3600, (seconds / 60) % 60, seconds % 60].map((part) => String(Math.floor(part)).padStart(2, "0"));
      api.LMSSetValue("cmi.core.session_time", parts.join(":"));
      api.LMSFinish("");
    }, { once: true });
  } else {
    warn("No course platform was found, so your progress is not reported.");
  }
  const start = new URLSearchParams({ page: "lessons", ...(lesson && { lesson }) });
  if (!location.hash) history.replaceState(null, "", `#${start}`);
}
