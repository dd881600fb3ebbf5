// Messages between an embed and the page that holds it.

/** Those that come while the embed loads wait here. @type {string[]} */
const waiting = [];
/** @type {(json: string) => void} */
let deliver = (json) => {
  if (waiting.length < 100) waiting.push(json);
};

export function listenToHost() {
  if (parent === window) return;
  addEventListener("message", ({ source, data }) => {
    if (source !== parent || data?.ambang === undefined) return;
    try {
      // JSON would turn these into null, or leave them out.
      const spelled = (/** @type {string} */ _, /** @type {unknown} */ value) =>
        (typeof value === "number" && !Number.isFinite(value)) || value instanceof Map ? String(value) : value;
      deliver(JSON.stringify(data, spelled));
    } catch {
      deliver('"not JSON"');
    }
  });
}

/** @param {(json: string) => void} onCommand @param {(height: number) => void} onHeight */
export function followHost(onCommand, onHeight) {
  deliver = onCommand;
  for (const json of waiting.splice(0)) onCommand(json);
  new ResizeObserver(() => onHeight(Math.ceil(document.body.getBoundingClientRect().height))).observe(document.body);
}

/** The host wrote the link, so none of this is a secret from it. @param {string} json */
export function tellHost(json) {
  if (parent !== window) parent.postMessage(JSON.parse(json), "*");
}
