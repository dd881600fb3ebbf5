// The site's own files: from the server, or packed as gzip in base 64 where a page may not fetch them.

/** @typedef {{ files: Record<string, string>, site?: string, fragment?: string }} Pack */

const SCRIPT_TAG = '<script id="app">';
/** Later than the first figure, so that it does not compete for a slow connection. */
const OFFLINE_DELAY = 2000;

/** @type {Pack | undefined} */
let own;
/** @type {Map<string, Promise<void>>} */
const scripts = new Map();

/** What a downloaded page carries. @returns {Pack} */
function ownPack() {
  own ??= JSON.parse(document.getElementById("pack")?.textContent ?? '{"files":{}}');
  return /** @type {Pack} */ (own);
}

export const siteAddress = () => ownPack().site ?? location.href.replace(/[?#].*/, "");
export const savedFragment = () => ownPack().fragment ?? "";

/** @param {string} name @returns {Promise<Response>} */
export async function fetchFile(name) {
  let packed = ownPack().files[name];
  // A sandboxed frame has no origin, so without the server's consent it may load scripts and nothing else.
  if (!packed && self.origin === "null") {
    await runScript(`${name}.js`);
    packed = Reflect.get(self, name);
  }
  if (packed) {
    const text = atob(packed);
    const bytes = new Uint8Array(text.length).map((_, at) => text.charCodeAt(at));
    const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
    return new Response(stream, { headers: { "Content-Type": name.endsWith(".wasm") ? "application/wasm" : "" } });
  }
  const response = await fetch(FILES[name] ?? name);
  if (!response.ok) throw new Error(`${name}: ${response.status}`);
  return response;
}

/** Runs it once, or again after a failure. @param {string} name */
export function runScript(name) {
  const run = async () => {
    const packed = ownPack().files[name] && (await (await fetchFile(name)).arrayBuffer());
    const src = packed ? URL.createObjectURL(new Blob([packed], { type: "text/javascript" })) : FILES[name];
    await new Promise((onload, onerror) => {
      document.head.append(Object.assign(document.createElement("script"), { src, onload, onerror }));
    });
  };
  const fail = () => {
    scripts.delete(name);
    throw new Error(`${name} did not load`);
  };
  if (!scripts.has(name)) scripts.set(name, run().catch(fail));
  return scripts.get(name);
}

/** @param {string} name @returns {Promise<string>} */
async function pack(name) {
  const stream = (await (await fetchFile(name)).blob()).stream().pipeThrough(new CompressionStream("gzip"));
  const reader = new FileReader();
  reader.readAsDataURL(await new Response(stream).blob());
  await new Promise((onload, onerror) => Object.assign(reader, { onload, onerror }));
  return String(reader.result).split(",")[1];
}

/** The whole site as one page that opens on this scenario. @param {string} fragment */
export async function singleFile(fragment) {
  const names = [
    "index.html",
    ...Object.keys(FILES).filter((name) => !(name.replace(/\.js$/, "") in FILES && name.endsWith(".js"))),
  ];
  const files = Object.fromEntries(await Promise.all(names.map(async (name) => [name, await pack(name)])));
  const page = await (await fetchFile("index.html")).text();
  if (!page.includes(document.getElementById("app")?.textContent ?? ""))
    throw new Error("The site has a newer release than this page");
  const json = JSON.stringify({ files, fragment, site: siteAddress() }).replaceAll("<", "\\u003c");
  return page.replace(SCRIPT_TAG, () => `<script id="pack" type="application/json">${json}</script>${SCRIPT_TAG}`);
}

/** An embed stores nothing, and a browser that will not store the site works all the same. */
export function keepForOffline() {
  if (ownPack().site || parent !== window || !isSecureContext) return;
  setTimeout(() => navigator.serviceWorker?.register("offline.js").catch(() => {}), OFFLINE_DELAY);
}
