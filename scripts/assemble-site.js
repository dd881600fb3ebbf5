// Trunk's last step. It puts the page's script into index.html, and names every other file by its content so that
// releases never mix.
import { createHash } from "node:crypto";
import { readFile, rm, writeFile } from "node:fs/promises";
import { basename, join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import { mathFont } from "./math-font.js";

const site = resolve(process.env.TRUNK_STAGING_DIR ?? "dist");
const MODULES = ["ambang-web", "ambang-extras"];
const LICENSED = ["plotly.js", "@codemirror/view", "@fontsource/stix-two-math"];

/** @param {(string | Uint8Array)[]} parts */
const digest = (...parts) =>
  parts
    .reduce((hash, part) => hash.update(part), createHash("sha256"))
    .digest("hex")
    .slice(0, 12);

/** @param {string} entry @param {import("esbuild").BuildOptions} [options] */
async function bundle(entry, options) {
  const common = { entryPoints: [entry], bundle: true, minify: true, target: "es2022" };
  const { outputFiles } = await build({ ...common, format: "iife", ...options, write: false });
  return outputFiles[0].text;
}

/** wasm-bindgen copies only the files that Rust names, so their originals are used. @type {import("esbuild").Plugin} */
const originals = {
  name: "originals",
  setup: ({ onResolve }) =>
    onResolve({ filter: /snippets\// }, ({ path }) => ({ path: resolve("web/js", basename(path)) })),
};

/** @param {string} entry @param {Record<string, string>} define @param {import("esbuild").BuildOptions} options */
const withModules = (entry, define, options) =>
  bundle(entry, {
    alias: Object.fromEntries(MODULES.map((name) => [name, join(site, `${name}.js`)])),
    plugins: [originals],
    define: { ...define, "import.meta.url": '""' },
    // wasm-bindgen lists a module once for each block that names it.
    logOverride: { "duplicate-object-key": "silent" },
    ...options,
  });

/** The opening scenario, from the page's own engine. @param {Uint8Array} module */
async function firstScreen(module) {
  const runnable = join(site, "engine.mjs");
  await writeFile(runnable, await withModules(join(site, "ambang-web.js"), {}, { format: "esm" }));
  const engine = await import(pathToFileURL(runnable).href);
  await rm(runnable);
  engine.initSync({ module });
  return engine.firstScreen();
}

/** Nothing from another origin, and no script but the page's own. @param {string} script */
const policy = (script) =>
  [
    "default-src 'self'",
    `script-src 'self' blob: 'wasm-unsafe-eval' 'sha256-${createHash("sha256").update(script).digest("base64")}'`,
    "style-src 'unsafe-inline'",
    "img-src data: blob:",
    "object-src 'none'",
    "base-uri 'none'",
    "form-action 'none'",
  ].join("; ");

const fetched = {
  "ambang.wasm": await readFile(join(site, "ambang-web_bg.wasm")),
  "extras.wasm": await readFile(join(site, "ambang-extras_bg.wasm")),
  "math.woff2": await mathFont(),
};
const packed = Object.entries(fetched).map(([name, bytes]) => [
  `${name}.js`,
  `self["${name}"]="${gzipSync(bytes).toString("base64")}"`,
]);
const licences = LICENSED.map(async (name) => `${name}\n\n${await readFile(join("node_modules", name, "LICENSE"))}`);
const contents = {
  ...fetched,
  "plotly.js": await bundle("web/js/plotly.js", { define: { global: "globalThis" }, loader: { ".css": "empty" } }),
  "code.js": await bundle("web/js/code/main.js", { globalName: "ambangCode" }),
  ...Object.fromEntries(packed),
  "licences.txt": (await Promise.all(licences)).join("\n\n"),
};

/** @type {Record<string, string>} */
const files = {};
for (const [name, content] of Object.entries(contents)) {
  files[name] = name.replace(".", `-${digest(content)}.`);
  await writeFile(join(site, files[name]), content);
}

const icon = `data:image/svg+xml,${encodeURIComponent(await readFile("web/icon.svg", "utf8"))}`;
const script = await withModules(
  "web/js/start.js",
  { FILES: JSON.stringify(files) },
  { banner: { js: "function ambang(){" }, footer: { js: "}ambang()" } },
);
const opening = await firstScreen(fetched["ambang.wasm"]);
const page = (await readFile(join(site, "index.html"), "utf8"))
  .replace("data:,", icon)
  .replace("<title>", `<meta http-equiv="Content-Security-Policy" content="${policy(script)}"><title>`)
  .replace("<output></output>", () => opening)
  .replace(/<\/body>.*/s, "");
const release = digest(page, script);
await writeFile(join(site, "index.html"), `${page}<script id="app">${script}</script><!-- ${release} -->`);
const define = { FILES: JSON.stringify(files), RELEASE: JSON.stringify(release) };
await writeFile(join(site, "offline.js"), await bundle("web/js/offline.js", { define }));
for (const name of ["snippets", ...MODULES.flatMap((name) => [`${name}.js`, `${name}_bg.wasm`])])
  await rm(join(site, name), { recursive: true });
