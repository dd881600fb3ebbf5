import { expect, Site, test } from "./site.js";

test("a copied address gives the same screen in another browser's language", async ({ site, page, browser }) => {
  await site.open("leptospirosis", "table-2");
  await page.getByRole("button", { name: "Bahasa Indonesia" }).click();
  await site.type("beta_v", "0,000078");
  await page.locator("#curves").getByLabel("Skala log").check();
  await page.getByLabel("Satu grafik per kompartemen").check();
  await expect(site.r0).toHaveText("0,273");

  const other = new Site(await (await browser.newContext({ locale: "en-US" })).newPage());
  await other.page.goto(page.url());
  await expect(other.r0).toHaveText("0,273");
  await expect(other.page.locator("html")).toHaveAttribute("lang", "id");
  await expect(other.page.locator("#curves figure")).toHaveCount(6);
  expect(await other.traces("#curves")).toEqual(await site.traces("#curves"));
  await other.page.context().close();
});

test("Back undoes a whole drag, and then the choice of model", async ({ site, page }) => {
  await site.open("chikungunya");
  const before = await site.field("gamma_h").inputValue();
  const length = await page.evaluate(() => history.length);
  await site
    .row("gamma_h")
    .getByRole("slider")
    .evaluate(async (slider) => {
      for (let position = 201; position <= 300; position++) {
        slider.value = position;
        slider.dispatchEvent(new Event("input", { bubbles: true }));
        await new Promise(requestAnimationFrame);
      }
      slider.dispatchEvent(new Event("change", { bubbles: true }));
    });
  await expect(site.r0).toHaveText("60.59");
  expect(await page.evaluate(() => history.length)).toBe(length + 1);
  await page.goBack();
  await expect(site.field("gamma_h")).toHaveValue(before);
  await page.goBack();
  await expect(site.r0).toHaveText("0.01426");
  await page.goForward();
  await page.goForward();
  await expect(site.r0).toHaveText("60.59");
});

test("a cut-off link says so and shows no numbers", async ({ site, page }) => {
  await site.open();
  const cut = page.url().slice(0, -5);
  await page.goto(cut);
  await expect(page.getByRole("alert")).toContainText("cut off or damaged");
  await expect(site.r0).toHaveCount(0);
  expect(page.url()).toBe(cut);
  await page.getByRole("button", { name: "Open an example" }).click();
  await expect(site.r0).toHaveText("0.01426");
});
