// A session with a SCORM 1.2 platform. What the platform has recorded never goes down.

window.KetgraphSession = class {
  #api;
  #started = 0;
  #score = -1;
  #isComplete = false;
  /** Whether the completion has been sent while online, so that the platform may hold it. */
  #mayHoldCompletion = false;
  /** What was set since the last commit that surely arrived. @type {Record<string, string>} */
  #unconfirmed = {};
  isOpen = false;
  /** False in a preview or a review, and where the student gets no credit. */
  counts = true;
  isNew = false;

  constructor(/** @type {ScormApi} */ api) {
    this.#api = api;
  }

  get(/** @type {string} */ name) {
    return String(this.#api.LMSGetValue(name) ?? "");
  }

  /** False if the platform refuses, as many do once a session is finished. */
  open() {
    this.isOpen = String(this.#api.LMSInitialize("")) === "true";
    if (!this.isOpen) return false;
    const status = this.get("cmi.core.lesson_status");
    const score = Number.parseFloat(this.get("cmi.core.score.raw"));
    this.#started = Date.now();
    this.#score = Math.max(this.#score, Number.isNaN(score) ? -1 : score);
    this.#isComplete ||= ["completed", "passed"].includes(status);
    this.counts = !["browse", "review"].includes(this.get("cmi.core.lesson_mode")) && this.get("cmi.core.credit") !== "no-credit";
    // Open edX gives every status as empty, so that alone does not make a student new.
    this.isNew = ["", "not attempted"].includes(status) && this.#score <= 0 && !this.get("cmi.suspend_data");
    return true;
  }

  #commit(/** @type {Record<string, string>} */ values) {
    const replies = Object.entries(values).map(([name, value]) => this.#api.LMSSetValue(name, value));
    return [...replies, this.#api.LMSCommit("")].every((reply) => String(reply) === "true");
  }

  /** Whether it arrived. Moodle answers "true" when offline, so the browser is asked as well. */
  record(/** @type {Record<string, string>} */ values) {
    if (!this.counts) return true;
    const earlier = this.#unconfirmed;
    this.#unconfirmed = { ...earlier, ...values };
    if (!this.isOpen) return false;
    if (navigator.onLine) this.#unsettle(earlier);
    this.#mayHoldCompletion ||= navigator.onLine && this.#unconfirmed["cmi.core.lesson_status"] === "completed";
    const hasArrived = this.#commit(this.#unconfirmed) && navigator.onLine;
    if (hasArrived) this.#unconfirmed = {};
    return hasArrived;
  }

  /**
   * Moodle sends only what has changed, and takes a lost value for sent. So each is first set to something a little less.
   * It compares scores as numbers. A completion that may have arrived is left alone, as the next commit could fail.
   */
  #unsettle(/** @type {Record<string, string>} */ lost) {
    const { "cmi.suspend_data": progress, "cmi.core.score.raw": score, "cmi.core.lesson_status": status } = lost;
    const lesser = {
      ...(progress && { "cmi.suspend_data": `${progress} ` }),
      ...(Number(score) > 0 && { "cmi.core.score.raw": (Number(score) - 0.01).toFixed(2) }),
      ...(status === "completed" && !this.#mayHoldCompletion && { "cmi.core.lesson_status": "incomplete" }),
    };
    if (Object.keys(lesser).length) this.#commit(lesser);
  }

  /** Without "suspend" a platform may start afresh next time. */
  begin() {
    return this.record({ "cmi.core.exit": "suspend", ...(this.isNew && { "cmi.core.lesson_status": "incomplete" }) });
  }

  report(/** @type {string} */ progress, /** @type {number} */ percent, /** @type {boolean} */ isFinished) {
    const score = { "cmi.core.score.min": "0", "cmi.core.score.max": "100", "cmi.core.score.raw": String(percent) };
    const values = {
      "cmi.suspend_data": progress,
      ...(percent > this.#score && score),
      ...(isFinished && !this.#isComplete && { "cmi.core.lesson_status": "completed" }),
    };
    this.#score = Math.max(this.#score, percent);
    this.#isComplete ||= isFinished;
    return this.record(values);
  }

  /** Whether the platform took it. */
  finish() {
    if (!this.isOpen) return false;
    const seconds = Math.round((Date.now() - this.#started) / 1000);
    const parts = [seconds / 3600, (seconds / 60) % 60, seconds % 60].map((part) => String(Math.floor(part)).padStart(2, "0"));
    if (this.counts) this.#api.LMSSetValue("cmi.core.session_time", parts.join(":"));
    this.isOpen = false;
    return String(this.#api.LMSFinish("")) === "true";
  }
};
