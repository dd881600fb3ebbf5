// Trunk's last step. It puts the page's script into index.html, and names every other file by its content so that
// releases never mix.
import { createHash } from "node:crypto";
import { readFile, rm, writeFile } from "node:fs/promises";
import { basename, join, resolve } from "node:path";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import { mathFont } from "./math-font.js";

const site = resolve(process.env.TRUNK_STAGING_DIR ?? "dist");
const LICENSED = ["plotly.js-cartesian-dist-min", "@codemirror/view", "@fontsource/stix-two-math"];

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

/** @param {Record<string, string>} define */
const pageScript = (define) =>
  bundle("web/js/start.js", {
    alias: { "ambang-web": join(site, "ambang-web.js") },
    plugins: [originals],
    define: { ...define, "import.meta.url": '""' },
    // wasm-bindgen lists a module once for each block that names it.
    logOverride: { "duplicate-object-key": "silent" },
    banner: { js: "function ambang(){" },
    footer: { js: "}ambang()" },
  });

const fetched = { "ambang.wasm": await readFile(join(site, "ambang-web_bg.wasm")), "math.woff2": await mathFont() };
const packed = Object.entries(fetched).map(([name, bytes]) => [name, gzipSync(bytes).toString("base64")]);
const licences = LICENSED.map(async (name) => `${name}\n\n${await readFile(join("node_modules", name, "LICENSE"))}`);
const contents = {
  ...fetched,
  "plotly.js": await readFile("node_modules/plotly.js-cartesian-dist-min/plotly-cartesian.min.js"),
  "code.js": await bundle("web/js/code/main.js", { globalName: "ambangCode" }),
  "pack.js": `self.ambangPack=${JSON.stringify(Object.fromEntries(packed))}`,
  "licences.txt": (await Promise.all(licences)).join("\n\n"),
};

/** @type {Record<string, string>} */
const files = {};
for (const [name, content] of Object.entries(contents)) {
  files[name] = name.replace(".", `-${digest(content)}.`);
  await writeFile(join(site, files[name]), content);
}

const icon = `data:image/svg+xml,${encodeURIComponent(await readFile("web/icon.svg", "utf8"))}`;
const page = (await readFile(join(site, "index.html"), "utf8")).replace("data:,", icon).replace(/<\/body>.*/s, "");
const release = digest(page, JSON.stringify(files), await pageScript({}));
const define = { FILES: JSON.stringify(files), RELEASE: JSON.stringify(release) };
await writeFile(join(site, "index.html"), `${page}<script id="app">${await pageScript(define)}</script>`);
await writeFile(join(site, "offline.js"), await bundle("web/js/offline.js", { define }));
for (const name of ["ambang-web.js", "ambang-web_bg.wasm", "snippets"]) await rm(join(site, name), { recursive: true });
