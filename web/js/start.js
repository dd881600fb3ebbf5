// The one script of the page and of its workers. It is a classic script that fetches no modules, so it also runs
// from a file on disk and in a sandboxed frame.
import init from "ambang-web";
import { fetchFile, keepForOffline, savedFragment } from "./files.js";
import { listenToHost } from "./host.js";
import { serve } from "./worker.js";

async function addFont() {
  document.fonts.add(await new FontFace("Ambang Math", await (await fetchFile("math.woff2")).arrayBuffer()).load());
}

async function start() {
  listenToHost();
  if (!location.hash && !location.search && !savedFragment()) {
    const known = navigator.languages
      .map((tag) => tag.split("-")[0])
      .find((code) => /^(id|in|ms|jv|su|en)$/.test(code));
    document.querySelector(`#splash > section[lang=${!known || known === "en" ? "en" : "id"}]`)?.classList.add("shown");
  }
  try {
    const started = init({ module_or_path: fetchFile("ambang.wasm") });
    // Formulas can be read without it.
    addFont().catch(() => {});
    await started;
    keepForOffline();
  } catch (error) {
    console.error(error);
    document.getElementById("splash")?.classList.add("failed");
  }
}

if (typeof document === "undefined") serve();
else start();
