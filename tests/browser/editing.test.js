import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { after, test } from "node:test";
import {
  download,
  drop,
  eventually,
  expectAnswer,
  expectText,
  pigeonholes,
  showView,
  startSite,
  typeOver,
  verdi,
} from "./site.js";

const site = await startSite();
after(() => site.close());

const both = "(min-instance? a (and A B))";
const small = `(instance a A 0.8)\n(instance a B 0.7)\n${both}`;

test("opens on a solved example, and every other example is answered", () =>
  site.visit(async (page) => {
    await expectAnswer(page, verdi, "0.75");
    const names = await page
      .locator("#examples option:not([value=''])")
      .evaluateAll((options) => options.map(({ value }) => value));
    assert.ok(names.length >= 4);
    for (const name of names.reverse()) {
      await page.selectOption("#examples", name);
      const text = readFileSync(new URL(`../../examples/${name}`, import.meta.url), "utf8");
      // OWL has no place for queries.
      const [query, value] = name.endsWith(".fdl")
        ? /^(\(.*\)) % => ([\d.]+)$/m.exec(text).slice(1)
        : ["(sat?)", "1 (consistent)"];
      await expectAnswer(page, query, value);
    }
  }));

test("answers follow typing and the logic switch", () =>
  site.visit(async (page) => {
    await typeOver(page, small);
    await expectAnswer(page, both, "0.5");
    await page.keyboard.type("\n(instance a B 0.9)");
    await expectAnswer(page, both, "0.7");
    await page.selectOption("#logic", "zadeh");
    await expectAnswer(page, both, "0.8");
  }));

test("an error is marked in place, and names complete", () =>
  site.visit(async (page) => {
    await expectAnswer(page, verdi, "0.75");
    await page.locator(".cm-content").click();
    await page.keyboard.press("Control+End");
    await page.keyboard.type("(instance verdi Afford");
    await expectText(page, ".cm-tooltip-autocomplete li", "Affordable");
    await typeOver(page, "(instance a A)\n(instanse a B)");
    await expectText(page, "#problems", /^Line 2: .*instanse/);
    await expectText(page, ".cm-lintRange-error", /instanse/);
    await expectText(page, "#status", /last good version/);
  }));

test("the query box answers, or says what is wrong", () =>
  site.visit(async (page) => {
    await expectAnswer(page, verdi, "0.75");
    await page.fill("#query", "(min-instance? puccini Central)");
    await page.keyboard.press("Enter");
    await expectAnswer(page, "(min-instance? puccini Central)", "0.6");
    await page.getByRole("button", { name: /^Remove/ }).click();
    await expectAnswer(page, "(min-instance? puccini Central)", undefined);
    await page.fill("#query", "(min-instance? puccini");
    await page.keyboard.press("Enter");
    await expectText(page, "#remark", /^Column \d+: /);
  }));

test("a dropped file opens in its own encoding, and the text before it is not lost", () =>
  site.visit(async (page) => {
    await typeOver(page, small);
    const text = "\uFEFF(instance café Good 0.3)\r\n(min-instance? café Good)";
    await drop(page, "my cafés.fdl", Buffer.from(text, "utf16le"));
    await expectAnswer(page, "(min-instance? café Good)", "0.3");
    await page.getByRole("button", { name: /^Go back/ }).click();
    await expectAnswer(page, both, "0.5");
    await drop(page, "picture.png", Buffer.from([0x89, 0x50, 0, 0]));
    await expectText(page, "#notice", /Cannot open picture.png: it is not a text file/);
    assert.equal(await download(page, "text"), small);
  }));

test("a long query leaves the other views working, and stops", () =>
  site.visit(async (page) => {
    await drop(page, "hard.fdl", pigeonholes(14));
    await expectText(page, "#status", /clashes/);
    await showView(page, "Partitions");
    await expectText(page, "#axioms", /P0H0/);
    await showView(page, "Hierarchy");

    await page.click("#stop");
    await page.click("#theme");
    // The classification is easy, and may have had its turn before the stop.
    await expectText(page, "#hierarchy", /Stopped|P0H0/);
    await expectText(page, "#answers small", "stopped");
    await expectAnswer(page, "(min-instance? x Escape)", "0.25 to 1");
    await eventually(() => page.getAttribute("body", "data-busy"), "false");
    await typeOver(page, small);
    await expectAnswer(page, both, "0.5");
  }));

test("an edit ends a long query", () =>
  site.visit(async (page) => {
    await drop(page, "hard.fdl", pigeonholes(14));
    await expectText(page, "#status", /clashes/);
    await typeOver(page, small);
    await expectAnswer(page, both, "0.5");
  }));

test("after a crash the page says so, keeps the text and recovers", () =>
  site.visit(async (page) => {
    await typeOver(page, small);
    await expectAnswer(page, both, "0.5");
    // A job that was still under way would crash first, and the change of logic would then recover.
    await expectText(page, "#logic option", /Łukasiewicz/);
    await eventually(() => page.getAttribute("body", "data-busy"), "false");
    await page.workers()[0].evaluate(() => {
      TextDecoder.prototype.decode = () => {
        throw new WebAssembly.RuntimeError("memory access out of bounds");
      };
    });
    await page.selectOption("#logic", "zadeh");
    await expectText(page, "#status", /failed \(memory access out of bounds\)/);
    assert.equal(await download(page, "text"), small);
    await page.click("#again");
    await expectAnswer(page, both, "0.7");
  }));

test("results download as CSV, JSON and SVG", () =>
  site.visit(async (page) => {
    await typeOver(page, small);
    await expectAnswer(page, both, "0.5");
    assert.match(await download(page, "csv"), /\n\(min-instance\? a \(and A B\)\),.*0\.5/);
    assert.equal(JSON.parse(await download(page, "json")).answers[0].value, 0.5);
    await showView(page, "Partitions");
    await page.waitForSelector("#partitions svg");
    assert.match(await download(page, "svg"), /<svg[^]*<\/svg>\s*$/);
  }));

test("a name with markup in it stays text in every view", () =>
  site.visit(async (page) => {
    const name = "<img/src>";
    const text = `(define-fuzzy-concept ${name}Low left-shoulder(0, 9, 2, 5)) (range f *real* 0 9)
      (implies ${name} (some f ${name}Low) 0.9) (instance a ${name} 0.8) (min-instance? a ${name})`;
    await drop(page, "<b>bold.fdl", text);
    await expectAnswer(page, `(min-instance? a ${name})`, "0.8");
    await expectText(page, "#name", "<b>bold.fdl");
    await showView(page, "Forest");
    await page.check("#plain");
    for (const [view, part] of [
      ["Forest", "#stage svg"],
      ["Membership", "#stage svg"],
      ["Partitions", "#axioms"],
      ["Absorption", "#step-card"],
    ]) {
      await showView(page, view);
      await eventually(() => page.textContent(part), /<img\/src>/);
      assert.equal(await page.locator("img:not(.cm-widgetBuffer), #name b").count(), 0);
    }
  }));
