// The page's side of the channel to a worker.
import { fetchFile } from "./files.js";

/** A task whose input has changed may run this many milliseconds before its worker is replaced. */
const PATIENCE = 800;
/** Any task may run this long without a word. */
const LONGEST_SILENCE = 120_000;

/** @type {string | undefined} */
let source;

export class Channel {
  /** @type {Worker | undefined} */
  #worker;
  #module;
  #isExtras;
  /** @type {{ since: number, fail: () => void } | undefined} */
  #pending;

  /** @param {WebAssembly.Module} [module] The page's own. With none, the second module is fetched. */
  constructor(module) {
    this.#module = module;
    this.#isExtras = !module;
  }

  /**
   * Sends one message and waits for its reply. A worker that fails is replaced at the next call.
   * @param {Uint8Array} message
   * @returns {Promise<Uint8Array>}
   */
  async ask(message) {
    this.#module ??= await WebAssembly.compile(await (await fetchFile("extras.wasm")).arrayBuffer());
    return new Promise((resolve, reject) => {
      const worker = this.#worker ?? this.#start();
      const end = () => {
        this.#pending = undefined;
        clearTimeout(watchdog);
      };
      const fail = () => {
        end();
        worker.terminate();
        this.#worker = undefined;
        reject(new Error("The worker failed"));
      };
      const watchdog = setTimeout(fail, LONGEST_SILENCE);
      this.#pending = { since: performance.now(), fail };
      worker.onmessage = ({ data }) => {
        if (!data) return fail();
        end();
        resolve(data);
      };
      worker.onerror = fail;
      worker.onmessageerror = fail;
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
    this.#worker.postMessage({ module: this.#module, isExtras: this.#isExtras });
    return this.#worker;
  }
}
