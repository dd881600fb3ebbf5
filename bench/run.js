// Prints the table in docs/performance.md. With `numerics` or `page`, only that part.
import { execFileSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { cpus } from "node:os";
import { extname, resolve } from "node:path";
import { gzipSync } from "node:zlib";
import { chromium } from "@playwright/test";
import { build } from "esbuild";
import { EQUATIONS } from "./equations.js";
import { firstVisit, memory, slider } from "./page.js";

const BUILT = "target/bench";
/** @type {Record<string, string>} */
const TYPES = { ".html": "text/html", ".js": "text/javascript", ".wasm": "application/wasm" };

/** As a static host does, but isolated so that memory can be measured. @param {string} folder */
async function serve(folder) {
  const packed = new Map();
  const server = createServer(({ url }, response) => {
    const file = folder + (url === "/" ? "/index.html" : url);
    if (!packed.has(file)) packed.set(file, gzipSync(existsSync(file) ? readFileSync(file) : ""));
    const isolated = { "Cross-Origin-Opener-Policy": "same-origin", "Cross-Origin-Embedder-Policy": "require-corp" };
    response
      .writeHead(200, { ...isolated, "Content-Type": TYPES[extname(file)] ?? "text/plain", "Content-Encoding": "gzip" })
      .end(packed.get(file));
  }).unref();
  await new Promise((resolve) => server.listen(0, "127.0.0.1", () => resolve(null)));
  return `http://127.0.0.1:${Reflect.get(server.address() ?? {}, "port")}/`;
}

const short = (/** @type {number} */ value) =>
  Number(value.toPrecision(2)).toLocaleString("en", { maximumFractionDigits: 4 });
const time = (/** @type {number} */ ms) => (ms < 1000 ? `${short(ms)} ms` : `${short(ms / 1000)} s`);
/** @param {number} ours @param {number} theirs @param {string} who */
const against = (ours, theirs, who) =>
  ours <= theirs ? `${short(theirs / ours)}× faster than ${who}` : `${short(ours / theirs)}× slower than ${who}`;
/** @param {string} work @param {string} measured @param {string} target @param {boolean} isMet */
const row = (work, measured, target, isMet) =>
  console.log(`| ${work} | ${measured} | ${target} | ${isMet ? "yes" : "no"} |`);

/** @param {import("@playwright/test").Browser} browser */
async function numerics(browser) {
  const peers = JSON.parse(
    execFileSync(process.env.PYTHON ?? "python3", ["bench/peers.py"], { maxBuffer: 1e8 }).toString(),
  );
  const paths = [
    ...Object.keys(EQUATIONS).map((name) => [name, `crates/library/models/${name}`]),
    ["three-groups", "bench/three-groups"],
  ];
  const texts = Object.fromEntries(paths.map(([name, path]) => [name, readFileSync(`${path}.model`, "utf8")]));
  const alias = { "ambang-bench": resolve(BUILT, "ambang-bench.js") };
  await build({ entryPoints: ["bench/numerics.js"], outdir: BUILT, bundle: true, format: "esm", alias });
  const page = await browser.newPage();
  await page.goto(await serve(BUILT));
  /** @type {Awaited<ReturnType<typeof import("./numerics.js").measure>>} */
  const found = await page.evaluate(
    `import("/numerics.js").then(({ measure }) => measure(${JSON.stringify(texts)}, ${JSON.stringify(peers)}))`,
  );
  const { formula, eigenvalues, periodic, periodicMaps, ensemble } = found;
  if (![formula.error < 1e-8, eigenvalues.error < 1e-8, periodic.error < 1e-4].every(Boolean))
    throw new Error(`The answers differ: ${JSON.stringify(found)}`);

  for (const { name, accuracy, ours, dopri, scipy } of found.simulations) {
    const measured = `${time(ours)}; ${against(ours, dopri, "`dopri`")}; ${against(ours, scipy, "`solve_ivp`")}`;
    row(`Simulate ${name}, to ${accuracy.toExponential(0)}`, measured, "1×; 20×", ours <= dopri && 20 * ours <= scipy);
  }
  const beside = (/** @type {typeof formula} */ { ours, peer }, /** @type {string} */ who) =>
    `${time(ours)}; ${against(ours, peer, who)}`;
  row(
    "256×256 map, filariasis",
    beside(formula, "NumPy"),
    "20 ms; at most 3× slower",
    formula.ours < 20 && formula.ours <= 3 * formula.peer,
  );
  row(
    "256×256 map, no closed formula",
    beside(eigenvalues, "a NumPy loop"),
    "0.5 s; 5×",
    eigenvalues.ours < 500 && 5 * eigenvalues.ours <= eigenvalues.peer,
  );
  row(
    "Periodic map, dengue: first picture; 48×48",
    periodicMaps.map(time).join("; "),
    "1 s; 10 s",
    periodicMaps[0] < 1000 && periodicMaps[1] < 10_000,
  );
  const cell = periodicMaps[1] / 48 ** 2;
  row(
    "Periodic R0: in that map; alone",
    `${beside({ ...periodic, ours: cell }, "SciPy")}; ${beside(periodic, "SciPy")}`,
    "50× in the map",
    50 * cell <= periodic.peer,
  );
  row("1,000 uncertainty runs, filariasis", time(ensemble), "0.5 s", ensemble < 500);
}

/** @param {import("@playwright/test").Browser} browser */
async function site(browser) {
  const url = await serve("dist");
  for (const [slowdown, most] of [
    [1, 50],
    [4, 200],
  ]) {
    const times = [await slider(browser, url, slowdown, 390), await slider(browser, url, slowdown, 1280)];
    row(
      `Slider to redrawn view, CPU slowed ${slowdown}×: phone; desktop`,
      times.map(time).join("; "),
      time(most),
      Math.max(...times) < most,
    );
  }
  const { paint, shown, live, plot, bytes } = await firstVisit(browser, url);
  row("First visit: first paint", time(paint), "1 s", paint < 1000);
  row("First visit: R0 and diagram shown", time(shown), "4 s", shown < 4000);
  row("First visit: R0 and diagram live", time(live), "4 s", live < 4000);
  row("First visit: until the first plot", `${(bytes / 1e6).toFixed(2)} MB; ${time(plot)}`, "1.2 MB", bytes <= 1.2e6);
  const [half, whole] = await memory(browser, url);
  row(
    "Memory after 500 moves and 50 switches; after twice that",
    `${short(half)} MB; ${short(whole)} MB`,
    "level; 200 MB",
    whole < 200 && whole < 1.15 * half,
  );
}

const args = [
  "--enable-blink-features=ForceEagerMeasureMemory",
  "--disable-background-networking",
  "--disable-component-update",
];
const browser = await chromium.launch({ executablePath: process.env.CHROMIUM, args });
console.log(
  `${cpus().length} cores of ${cpus()[0].model}, Chromium ${browser.version()}\n\n| Work | Measured | Target | Met |\n|---|---|---|---|`,
);
try {
  if (process.argv[2] !== "page") await numerics(browser);
  if (process.argv[2] !== "numerics") await site(browser);
} finally {
  await browser.close();
}
