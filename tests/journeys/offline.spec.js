import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import sirv from "sirv";
import { expect, test } from "./site.js";

const files = sirv("dist", { dev: true });
const stored = (page) => page.evaluate(async () => (navigator.serviceWorker.controller ? caches.keys() : []));

async function useEverything(site) {
  await site.type("alpha", "1");
  await expect(site.r0).toHaveText("0");
  expect((await site.traces("#curves")).length).toBeGreaterThan(0);
  await site.edit();
}

test("after one visit the site works with no network, and a new release replaces it whole", async ({
  site,
  page,
  elsewhere,
}) => {
  elsewhere.answer = files;
  await page.goto(elsewhere.url);
  await expect.poll(() => stored(page)).toHaveLength(1);
  const [first] = await stored(page);

  const release = first.split(" ").at(-1);
  elsewhere.answer = (request, response) => {
    const [name, type] =
      request.url === "/offline.js" ? ["offline.js", "text/javascript"] : ["index.html", "text/html"];
    if (!["/", `/${name}`].includes(request.url)) return files(request, response);
    response.setHeader("Content-Type", type).end(readFileSync(`dist/${name}`, "utf8").replaceAll(release, "the-next"));
  };
  await page.reload();
  await expect.poll(() => stored(page)).toEqual([first.replace(release, "the-next")]);

  elsewhere.stop();
  await page.context().setOffline(true);
  await page.reload();
  expect(await page.evaluate(async () => (await fetch("./")).text())).toContain("the-next");
  await useEverything(site);
});

test("one HTML file is the live scenario, from disk and with no network", async ({ site, page, baseURL }, {
  outputDir,
}) => {
  await site.open("filariasis", "steady");
  const r0 = await site.r0.textContent();
  await site.press("Share");
  const [download] = await Promise.all([page.waitForEvent("download"), site.press("Download as one HTML file")]);
  await download.saveAs(`${outputDir}/scenario.html`);

  await page.context().setOffline(true);
  await page.goto(pathToFileURL(`${outputDir}/scenario.html`).href);
  await expect(site.r0).toHaveText(r0);
  await useEverything(site);
  await site.press("Share");
  expect(await page.getByLabel("Link to this scenario").inputValue()).toContain(`${baseURL}#v1-`);
});
