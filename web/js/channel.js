// The page's side of the channel to a worker.

export class Channel {
  /** @type {Worker | undefined} */
  #worker;
  #module;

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
        worker.terminate();
        this.#worker = undefined;
        reject(new Error("The worker failed"));
      };
      worker.onmessage = ({ data }) => (data ? resolve(data) : fail());
      worker.onerror = fail;
      worker.postMessage(message, [message.buffer]);
    });
  }

  #start() {
    const glue = /** @type {HTMLLinkElement} */ (
      document.querySelector("link[rel=modulepreload][href*='ambang-web-']:not([href*=snippets])")
    );
    this.#worker = new Worker("worker.js");
    this.#worker.postMessage({ glue: glue.href, module: this.#module });
    return this.#worker;
  }
}
