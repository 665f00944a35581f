import assert from "node:assert/strict";
import { writeFile } from "node:fs/promises";
import test from "node:test";
import { serve } from "../../tools/serve.js";
import {
  ask,
  button,
  card,
  clickAt,
  drag,
  eventually,
  profile,
  provide,
  see,
  tab,
  url,
  verdict,
  visit,
  write,
} from "../support/browser.js";
import { exampleIn, root, scratch } from "../support/files.js";
import { farmRule, town } from "../support/scenes.js";

const script = '<script type="module" src="element.js"></script>';

/** A host page with the given body, beside the town's files. */
async function host(t, body) {
  const context = await profile(t);
  await provide(context, [...town, farmRule, { name: "host.html", data: `<!doctype html>${body}` }]);
  return visit(context, `${url}host.html`);
}

test("the element takes its data, rules, tolerance, mode and panels from attributes", async (t) => {
  const page = await host(
    t,
    `${script}<merestone-map src="town.geojson town.csv" rules="town.swsrl" tolerance="2" readonly panels="findings place"></merestone-map>`,
  );
  await see(verdict(page), "1 error");
  assert.equal((await ask(page, "summary")).tolerance, 2);
  assert.deepEqual(await page.getByRole("tab").allTextContents(), ["Findings"]);
  const before = await ask(page, "place", "east");
  await clickAt(page, [550, 300]);
  await card(page).waitFor();
  await drag(page, [700, 400], [900, 500]);
  await page.keyboard.press("Delete");
  assert.deepEqual(await ask(page, "place", "east"), before);
  assert.equal(await button(page, /^(Open files|Draw|Delete)/).count(), 0);

  await page.locator("merestone-map").evaluate((element) => {
    element.removeAttribute("rules");
    element.removeAttribute("readonly");
    element.setAttribute("tolerance", "5");
  });
  await see(verdict(page), "Consistent");
  await button(page, /^Draw a region/).waitFor();
  assert.equal((await ask(page, "summary")).tolerance, 5);
  await page.locator("merestone-map").evaluate((element) => element.setAttribute("src", "missing.csv"));
  await see(page.getByRole("log"), "Cannot fetch missing.csv: HTTP 404");
});

test("the example in the docs hears of findings, selection and edits", async (t) => {
  const page = await host(t, (await exampleIn("embedding.md", "html")).replace("merestone/dist/", ""));
  const said = [];
  page.on("console", (message) => said.push(message.text()));
  await clickAt(page, [550, 300]);
  await drag(page, [700, 400], [900, 500]);
  await eventually(
    () => ["selected east", "edited east", "1 errors"].filter((line) => !said.includes(line)),
    [],
  );
});

test("several elements share a page, and removing one ends its worker", async (t) => {
  const page = await host(
    t,
    `${script}<merestone-map src="town.geojson"></merestone-map><merestone-map src="town.csv"></merestone-map>`,
  );
  const places = () =>
    page
      .locator("merestone-map")
      .evaluateAll((all) => Promise.all(all.map(async ({ scene }) => (await scene.summary()).statements)));
  assert.deepEqual(await places(), [0, 4]);
  await page.evaluate(() => document.body.append(document.querySelector("merestone-map")));
  assert.deepEqual(await places(), [4, 0]);
  assert.equal(page.workers().length, 2);
  await page.evaluate(() => document.querySelector("merestone-map").remove());
  await eventually(() => page.workers().length, 1);
  assert.deepEqual(await places(), [0]);
});

test("styles do not leak in or out, and no global is set", async (t) => {
  const page = await host(
    t,
    `<button class="button primary">Mine</button>`.concat(
      `<script>window.before = Object.getOwnPropertyNames(window)</script>${script}<merestone-map src="town.geojson"></merestone-map>`,
    ),
  );
  await tab(page, "Query");
  await write(page, "Query", "ASK {}");
  assert.deepEqual(
    await page.evaluate(() =>
      Object.getOwnPropertyNames(window).filter(
        (name) => !window.before.includes(name) && !/^(before|__playwright|__pw)/.test(name),
      ),
    ),
    [],
  );
  assert.equal(
    await page.evaluate(() => document.styleSheets.length + document.adoptedStyleSheets.length),
    0,
  );

  const looks = () =>
    page
      .locator(".brand span, .verdict, [role=tab], .cm-line")
      .evaluateAll((all) =>
        all.map((element) =>
          ["color", "font", "letterSpacing", "textTransform", "height"].map(
            (name) => getComputedStyle(element)[name],
          ),
        ),
      );
  const before = await looks();
  await page.addStyleTag({
    content:
      "* { color: red !important; font: italic 40px serif; letter-spacing: 9px; text-transform: uppercase; --ink: red }",
  });
  assert.deepEqual(await looks(), before);
});

test("the page runs under a strict policy, from a sub-path, with the wrong type for WebAssembly", async (t) => {
  const headers = { "Content-Security-Policy": "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'" };
  const site = await serve(`${root}dist`, { base: "/gis/tools/", headers, types: { ".wasm": "text/plain" } });
  t.after(site.close);
  const context = await profile(t);
  const complaints = [];
  context.on("console", (message) => message.type() === "error" && complaints.push(message.text()));
  const page = await visit(context, site.url);
  await see(verdict(page), /\d+ errors/);
  await clickAt(page, [-50, -10]);
  await button(page, "Graph").click();
  await tab(page, "Query");
  await button(page, "Run").click();
  await see(page.locator(".answers"), "Belgium");
  await write(page, "Query", "SELECT ?x WHERE { ?x :wi");
  await page.locator(".cm-lintRange, .cm-lintPoint").first().waitFor({ state: "attached" });
  assert.deepEqual(complaints, []);
});

test("the element can come from another origin, as from a CDN", async (t) => {
  const cdn = await serve(`${root}dist`, { headers: { "Access-Control-Allow-Origin": "*" } });
  // A page that Playwright makes up counts as remote, and may not load scripts from the loopback.
  const folder = await scratch(t);
  const own = await serve(folder);
  t.after(() => [cdn.close(), own.close()]);
  const index = `<!doctype html><script type="module" src="${cdn.url}element.js"></script>
    <merestone-map src="town.geojson town.csv"></merestone-map>`;
  for (const { name, data } of [...town, { name: "index.html", data: index }]) {
    await writeFile(`${folder}/${name}`, data);
  }
  const page = await visit(await profile(t), own.url);
  await see(verdict(page), "Consistent");
});

/** Each map is 800 by 600 pixels at zoom 14, so the field's north-eastern corner is at the same spot. */
for (const library of ["openlayers", "leaflet", "maplibre"]) {
  test(`a scene attached to ${library} re-checks as the host edits`, async (t) => {
    const page = await (await profile(t)).newPage();
    await page.goto(`${url}hosts/${library}.html`);
    await see(page.locator("output"), "Nothing is wrong");
    const { x, y } = await page.locator("#map").boundingBox();
    const corner = { x: x + 400 + 116, y: y + 300 - 103 };
    await page.mouse.move(corner.x - 1, corner.y);
    await page.mouse.move(corner.x, corner.y);
    await page.mouse.down();
    await page.mouse.move(corner.x + 200, corner.y, { steps: 4 });
    await see(page.locator("output"), /The field.*The parish/);
    await page.mouse.move(corner.x, corner.y, { steps: 4 });
    await see(page.locator("output"), "Nothing is wrong");
    await page.mouse.up();
  });
}
