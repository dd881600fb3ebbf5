// The page's side of the channel to a worker.

/** A task whose input has changed may run this many milliseconds before its worker is replaced. */
const PATIENCE = 800;

/** @type {string | undefined} */
let source;

export class Channel {
  /** @type {Worker | undefined} */
  #worker;
  #module;
  /** @type {{ since: number, fail: () => void } | undefined} */
  #pending;

  /** @param {WebAssembly.Module} module */
  constructor(module) {
    this.#module = module;
  }

  /**
   * Sends one message and waits for its reply. A worker that fails is replaced at the next call.
   * @param {Uint8Array} message
   * @returns {Promise<Uint8Array>}
   */
  ask(message) {
    return new Promise((resolve, reject) => {
      const worker = this.#worker ?? this.#start();
      const fail = () => {
        this.#pending = undefined;
        worker.terminate();
        this.#worker = undefined;
        reject(new Error("The worker failed"));
      };
      this.#pending = { since: performance.now(), fail };
      worker.onmessage = ({ data }) => {
        this.#pending = undefined;
        if (data) resolve(data);
        else fail();
      };
      worker.onerror = fail;
      worker.postMessage(message, [message.buffer]);
    });
  }

  /** Gives up on the message in flight, unless its reply comes soon. */
  abandon() {
    const pending = this.#pending;
    if (pending)
      setTimeout(() => this.#pending === pending && pending.fail(), pending.since + PATIENCE - performance.now());
  }

  #start() {
    source ??= URL.createObjectURL(new Blob([`(${ambang})()`], { type: "text/javascript" }));
    this.#worker = new Worker(source);
    this.#worker.onmessageerror = () => this.#pending?.fail();
    this.#worker.postMessage(this.#module);
    return this.#worker;
  }
}
