// Trunk's last step: adds plotly.js, the code editor and the maths font, with their licences, to the site.
import { copyFile, readFile, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { build } from "esbuild";
import subsetFont from "subset-font";

const site = process.env.TRUNK_STAGING_DIR ?? "dist";
const plotly = "node_modules/plotly.js-cartesian-dist-min";
const font = "node_modules/@fontsource/stix-two-math";

/** @param {number} first @param {number} last */
const range = (first, last) => String.fromCodePoint(...Array.from({ length: last - first + 1 }, (_, at) => first + at));

// Most phones have no font that can stretch a root sign or a bracket. The whole one is 400 kB.
const characters = [
  range(0x20, 0x7e),
  range(0x391, 0x3c9),
  range(0x1d434, 0x1d467), // italic Latin
  range(0x1d6e2, 0x1d71b), // italic Greek
  "ℎ−×·±≈≠≤≥∧∨√∂∞→",
].join("");
const whole = await readFile(join(font, "files/stix-two-math-latin-400-normal.woff2"));
/** @type {{ targetFormat: "woff2" } & Record<string, unknown>} */
const options = { targetFormat: "woff2", keepFeatures: ["kern"], noHinting: true };
const subset = await subsetFont(whole, characters, options);

await writeFile(join(site, "math.woff2"), subset);
await copyFile(join(font, "LICENSE"), join(site, "math.woff2.LICENSE.txt"));
await copyFile(join(plotly, "plotly-cartesian.min.js"), join(site, "plotly.js"));
await copyFile(join(plotly, "LICENSE"), join(site, "plotly.js.LICENSE.txt"));

const code = { entryPoints: ["web/js/code/main.js"], outfile: join(site, "code.js") };
await build({ ...code, bundle: true, minify: true, format: "esm", target: "es2022" });
await copyFile("node_modules/@codemirror/view/LICENSE", join(site, "code.js.LICENSE.txt"));
