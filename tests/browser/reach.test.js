// Who can use the page: those with a slow network, with a screen reader, or with another browser.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import { gzipSync } from "node:zlib";
import axe from "axe-core";
import puppeteer from "puppeteer-core";
import {
  eventually,
  expectAnswer,
  expectText,
  pigeonholes,
  showView,
  siteFolder,
  startSite,
  verdi,
} from "./site.js";

const site = await startSite();
after(() => site.close());

test("the first answer and its plot need under 800 kB, without the rest of the reasoner", () => {
  const paths = new Set();
  const prepare = async (page) => {
    await page.addInitScript(() => localStorage.setItem("sfumato.plain", "true"));
    await page.context().route(/rest-.*\.wasm$/, () => undefined);
    page
      .context()
      .on("response", (response) => paths.add(response.url().slice(site.url.length) || "index.html"));
  };
  const visit = async (page) => {
    await expectAnswer(page, verdi, "0.75");
    await page.locator("#stage svg").waitFor();
    const size = [...paths].reduce(
      (sum, path) => sum + gzipSync(readFileSync(join(siteFolder, path))).length,
      0,
    );
    assert.ok(size > 500_000 && size < 800_000, `${size} bytes`);
  };
  return site.visit(visit, { prepare });
});

test("axe-core finds nothing serious in any view, light or dark", () =>
  site.visit(async (page) => {
    await page.click("#to-guide");
    await page.locator("#lessons button").last().click();
    await expectText(page, "#data-rows", /fixie/);
    await page.evaluate(axe.source);
    const faults = [];
    for (const theme of ["light", "dark"]) {
      for (const name of await page.getByRole("tab").allInnerTexts()) {
        await showView(page, name);
        await eventually(() => page.getAttribute("body", "data-busy"), "false");
        const { violations } = await page.evaluate(() =>
          window.axe.run({ iframes: false, resultTypes: ["violations"] }),
        );
        for (const { id, impact, nodes } of violations)
          if (["serious", "critical"].includes(impact))
            faults.push(`${theme} ${name}: ${id} at ${nodes[0].target}`);
      }
      await page.click("#theme");
    }
    assert.deepEqual(faults, []);
  }));

// Playwright drives only its own build of Firefox.
test("Firefox answers, drags, edits, fills each view, reads OWL, stops, and keeps its documents", async () => {
  const browser = await puppeteer.launch({
    browser: "firefox",
    executablePath: execFileSync("sh", ["-c", "command -v firefox-esr"], { encoding: "utf8" }).trim(),
    extraPrefsFirefox: {
      "app.normandy.enabled": false,
      "app.update.enabled": false,
      "browser.region.network.url": "",
      "browser.safebrowsing.malware.enabled": false,
      "browser.safebrowsing.phishing.enabled": false,
      "datareporting.policy.dataSubmissionEnabled": false,
      "dom.push.connection.enabled": false,
      "extensions.update.enabled": false,
      "media.gmp-manager.updateEnabled": false,
      "network.captive-portal-service.enabled": false,
      "network.connectivity-service.enabled": false,
      // Whatever else it would ask for finds no address. The site is reached by its number.
      "network.dns.disabled": true,
      "network.proxy.type": 0,
    },
  });
  try {
    const page = await browser.newPage();
    await page.setViewport({ width: 1280, height: 800 });
    const faults = [];
    page.on("pageerror", (fault) => faults.push(fault.message));
    await page.goto(site.url);
    await expectAnswer(page, verdi, "0.75");
    await page.$eval("#plain", (box) => box.checked || box.click());
    const slider = await page.waitForSelector("#stage .details input");
    await slider.evaluate((input) => {
      input.value = 110;
      input.dispatchEvent(new Event("input"));
    });
    await expectAnswer(page, verdi, "0.8");
    await page.click("[data-view=guide]");
    await page.click("#lessons li:nth-child(2) button");
    await expectAnswer(page, "(min-instance? bo Reliable)", "0.6");
    await page.select("#logic", "goedel");
    await expectAnswer(page, "(min-instance? bo Reliable)", "0.7");
    await page.click(".cm-line:last-child");
    await page.keyboard.type("(instance bo Reliable 0.95) ");
    await expectAnswer(page, "(min-instance? bo Reliable)", "0.95");
    for (const name of ["why", "partitions", "absorption", "hierarchy", "instances", "ontology"]) {
      await page.click(`[data-view=${name}]`);
      await eventually(() => page.$eval(`#${name}`, (panel) => panel.innerText), /Reliable|Equipped/);
    }
    await page.select("#examples", "trips.ofn");
    await eventually(() => page.$eval("#statements", (list) => list.innerText), /⊑/);
    await page.$eval(
      "body",
      (body, text) => {
        const dataTransfer = new DataTransfer();
        dataTransfer.items.add(new File([text], "hard.fdl"));
        body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
      },
      pigeonholes(14),
    );
    await eventually(() => page.$eval("#status", (line) => line.innerText), /\d{3} clashes/);
    await page.click("#stop");
    await expectAnswer(page, "(min-instance? x Escape)", "0.25 to 1");
    await page.reload();
    await expectAnswer(page, "(min-instance? x Escape)", "stopped");
    await page.click("#recent");
    await (await page.waitForSelector("#documents tr:nth-child(2) button")).click();
    await expectAnswer(page, "(min-instance? bo Reliable)", "0.95");
    await page.click("#share");
    const link = await (await page.waitForSelector("#link")).evaluate((field) => field.value);
    const other = await browser.newPage();
    await other.goto(link);
    await expectAnswer(other, "(min-instance? bo Reliable)", "0.95");
    assert.deepEqual(faults, []);
  } finally {
    await browser.close();
  }
});
