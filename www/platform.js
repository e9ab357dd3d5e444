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
  const SAVE_A_FILE = "Before you leave, save your results as a file, from the list of lessons.";
  const tell = (/** @type {string} */ text) => window.ketgraphNotice("platform", text);

  /** Progress that did not arrive waits in this browser, for the same student's next launch. Gives its key. */
  const waitingKey = (/** @type {PlatformSession} */ session) => {
    const student = session.get("cmi.core.student_id");
    return student && `ketgraph unsent ${location.pathname} ${student}`;
  };
  /** @template T @param {(storage: Storage) => T} use */
  const withStorage = (use) => {
    try {
      return use(localStorage);
    } catch {
      return undefined;
    }
  };

  const follow = (/** @type {PlatformSession} */ session) => {
    const key = waitingKey(session);
    const student = session.get("cmi.core.student_name");
    let recorded = session.get("cmi.suspend_data");
    // If the platform has other progress than it had then, the student went on elsewhere, or the attempt was reset.
    const waiting = key && withStorage((storage) => JSON.parse(storage.getItem(key) ?? "null"));
    let progress = waiting && waiting.recorded === recorded && !session.isNew && session.counts ? String(waiting.progress) : recorded;
    let hasWarned = false;

    const settle = (/** @type {boolean} */ hasArrived) => {
      if (hasArrived && hasWarned) document.getElementById("platform-notice")?.remove();
      hasWarned = !hasArrived;
      if (hasArrived) return true;
      if (key) withStorage((storage) => storage.setItem(key, JSON.stringify({ recorded, progress })));
      if (!session.isOpen) tell(`This session is finished, so nothing more is recorded. Open the lessons again from your course. ${SAVE_A_FILE}`);
      else if (!navigator.onLine) tell("You are offline, so your progress is not recorded yet. Keep this page open until you are online again.");
      else tell(`The course platform did not record your progress. ${SAVE_A_FILE}`);
      return false;
    };
    const send = (/** @type {() => boolean} */ record) => {
      if (!session.isOpen && session.open()) session.begin();
      if (!settle(record())) return false;
      recorded = progress;
      if (key && session.counts) withStorage((storage) => storage.removeItem(key));
      return true;
    };
    const sendAgain = () => send(() => session.record(progress === recorded ? {} : { "cmi.suspend_data": progress }));

    if (session.counts) settle(session.begin());
    else tell("This is a preview or a review, so nothing that you do is recorded.");
    window.ketgraphPlatform = {
      counts: () => session.counts,
      progress: () => progress,
      student: () => student,
      keep: (newProgress) => void (progress = newProgress),
      report: (percent, isFinished) => send(() => session.report(progress, percent, isFinished)),
      bookmark: (name) => session.isOpen && settle(session.record({ "cmi.core.lesson_location": name })),
      finish() {
        if (!sendAgain()) return;
        hasWarned = true;
        tell(session.finish() ? "Saved and finished. You can close this page." : `The course platform did not finish the session. ${SAVE_A_FILE}`);
      },
    };
    addEventListener("online", sendAgain);
    addEventListener("pageshow", (event) => /** @type {PageTransitionEvent} */ (event).persisted && sendAgain());
    // ILIAS can send during the first, but a frame that is removed gets only the second.
    for (const leaving of ["beforeunload", "pagehide"]) addEventListener(leaving, () => void session.finish());
  };

  const api = findApi(window) ?? findApi(top?.opener);
  const session = api && new window.KetgraphSession(api);
  let lesson = "";
  if (session?.open()) {
    lesson = session.get("cmi.core.lesson_location");
    follow(session);
  } else {
    tell(`No course platform was found, so your progress is not reported. ${SAVE_A_FILE}`);
  }
  const start = new URLSearchParams({ page: "lessons", ...(lesson && { lesson }) });
  if (!location.hash) history.replaceState(null, "", `#${start}`);
}
