// One worker of the site, asked one thing after another. src/worker/port.rs is the other end.

/**
 * @typedef {object} Thread A worker, in a browser or in Node.
 * @property {(message: unknown) => void} post
 * @property {(isBusy: boolean) => void} [keepAlive] In Node, an idle worker must not keep the program from ending.
 * @property {() => void} end
 *
 * @typedef {{ onMessage(parts: any[]): void, onError(error: Error): void }} Listeners
 * @typedef {(binary: "reader" | "analysis", listeners: Listeners) => Thread} Start
 * @typedef {{ response: any, file?: ArrayBuffer }} Reply
 * @typedef {{ message: unknown, options: import("./index.js").Options, resolve(reply: Reply): void, reject(reason: unknown): void }} Task
 */

export class Conversation {
  /** @type {Thread | undefined} */
  #thread;
  #isReady = false;
  /** The first is the one in flight. @type {Task[]} */
  #tasks = [];
  #start;

  /** @param {(listeners: Listeners) => Thread} start */
  constructor(start) {
    this.#start = start;
  }

  /**
   * @param {unknown} envelope
   * @param {ArrayBuffer[]} attachments
   * @param {import("./index.js").Options} options
   * @returns {Promise<Reply>}
   */
  ask(envelope, attachments, options) {
    const { signal } = options;
    let abort = () => {};
    const reply = new Promise((resolve, reject) => {
      signal?.throwIfAborted();
      const task = { message: [envelope, attachments], options, resolve, reject };
      abort = () => this.#drop(task, signal?.reason);
      signal?.addEventListener("abort", abort);
      if (this.#tasks.push(task) === 1) this.#advance();
    });
    return reply.finally(() => signal?.removeEventListener("abort", abort));
  }

  close() {
    for (const task of this.#tasks.splice(0)) task.reject(new Error("The graph was closed."));
    this.#endThread();
  }

  #endThread() {
    this.#thread?.end();
    this.#thread = undefined;
    this.#isReady = false;
  }

  /** A busy worker cannot read a message, so stopping its task means ending it. */
  #drop(/** @type {Task} */ task, /** @type {unknown} */ reason) {
    const place = this.#tasks.indexOf(task);
    if (place < 0) return;
    this.#tasks.splice(place, 1);
    task.reject(reason);
    if (place > 0) return;
    this.#endThread();
    this.#advance();
  }

  #advance() {
    const [task] = this.#tasks;
    try {
      if (task && !this.#thread) this.#thread = this.#newThread();
    } catch (error) {
      this.#drop(task, error);
      return;
    }
    this.#thread?.keepAlive?.(Boolean(task));
    if (task && this.#isReady) this.#thread?.post(task.message);
  }

  #newThread() {
    /** @type {Thread} */
    const thread = this.#start({
      onMessage: (parts) => thread === this.#thread && this.#hear(parts),
      onError: (error) => {
        if (thread !== this.#thread) return;
        this.#endThread();
        this.#drop(this.#tasks[0], error);
      },
    });
    return thread;
  }

  #hear(/** @type {any[]} */ [message, file]) {
    if (message.Progress) {
      this.#tasks[0]?.options.onProgress?.(message.Progress);
      return;
    }
    if (message.Ready) this.#isReady = true;
    else if (message.Done) this.#tasks.shift()?.resolve({ response: message.Done, file });
    else if (message.Refused) this.#tasks.shift()?.reject(new Error(message.Refused));
    else return;
    this.#advance();
  }
}
