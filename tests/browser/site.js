// Drives the built site in Chromium. It is served from a sub-path, as on a project's static host.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { chromium } from "playwright-core";
import { serve } from "../../scripts/serve.js";

export const siteFolder = fileURLToPath(new URL("../../build/web", import.meta.url));

export async function startSite(folder = siteFolder) {
  const server = await serve(folder, 0, "/demos/sfumato/");
  const browser = await chromium.launch({
    executablePath:
      process.env.CHROMIUM ?? execFileSync("sh", ["-c", "command -v chromium"], { encoding: "utf8" }).trim(),
    args: [
      "--enable-unsafe-swiftshader",
      "--disable-quic",
      "--disable-background-networking",
      "--disable-component-update",
      "--disable-sync",
    ],
  });
  const url = `http://127.0.0.1:${server.address().port}/demos/sfumato/`;
  return {
    url,
    server,
    /** Runs `act` in a fresh profile, and fails on any console error or any request that leaves the site. */
    async visit(act, { prepare, fragment = "", ...options } = {}) {
      const context = await browser.newContext({
        viewport: { width: 1280, height: 800 },
        serviceWorkers: "block",
        ...options,
      });
      context.setDefaultTimeout(30_000);
      const faults = [];
      // The browser logs it when a worker finds its stop signal raised.
      context.on("console", (message) => {
        if (message.type() === "error" && !message.location().url.startsWith("blob:"))
          faults.push(message.text());
      });
      context.on("weberror", (fault) => faults.push(fault.error().stack));
      context.on(
        "request",
        (request) =>
          request.url().startsWith(url) || /^(blob|data):/.test(request.url()) || faults.push(request.url()),
      );
      try {
        const page = await context.newPage();
        await prepare?.(page);
        await page.goto(url + fragment);
        await act(page);
      } finally {
        await context.close();
        assert.deepEqual(faults, []);
      }
    },
    async close() {
      await browser.close();
      server.close();
    },
  };
}

/** Waits until `read` gives what is expected: an equal value, or a text that a pattern matches. */
export async function eventually(read, expected) {
  for (const deadline = Date.now() + 30_000; ; await new Promise((resume) => setTimeout(resume, 25))) {
    const actual = await read();
    try {
      return expected instanceof RegExp
        ? assert.match(String(actual), expected)
        : assert.deepEqual(actual, expected);
    } catch (error) {
      if (Date.now() > deadline) throw error;
    }
  }
}

/** The current answer to a query; undefined while there is none. */
export function answer(page, query) {
  return page.evaluate((wanted) => {
    const rows = [...document.querySelectorAll("#answers tr:not(.stale)")];
    return rows.find((row) => row.querySelector("button").textContent === wanted)?.querySelector(".value")
      .textContent;
  }, query);
}

export const expectAnswer = (page, query, expected) => eventually(() => answer(page, query), expected);
export const expectText = (page, selector, expected) =>
  eventually(() => page.locator(selector).first().innerText(), expected);
export const showView = (page, name) => page.getByRole("tab", { name }).click();

export async function ask(page, query) {
  await page.fill("#query", query);
  await page.press("#query", "Enter");
}

/** Waits until ten frames have passed with nothing at work or waiting to be read. */
export function settle(page) {
  return page.evaluate(async () => {
    const isAtWork = () =>
      document.body.dataset.busy !== "false" ||
      document.querySelector("[role=tabpanel][aria-busy=true]:not([hidden]), #answers .stale");
    for (let idle = 0; idle < 10; idle = isAtWork() ? 0 : idle + 1) await new Promise(requestAnimationFrame);
  });
}

export async function share(page) {
  await page.evaluate(() => document.querySelector("#link")?.remove());
  await page.click("#share");
  return page.inputValue("#link");
}

/** Opens the latest document whose name or first line has this text. */
export async function reopen(page, text) {
  await page.click("#recent");
  await page.locator("#documents tr", { hasText: text }).first().locator("button").first().click();
}

export const file = (name, content) => ({ name, mimeType: "text/plain", buffer: Buffer.from(content) });

export async function typeOver(page, text) {
  await page.locator(".cm-content").click();
  await page.keyboard.press("Control+a");
  await page.keyboard.insertText(text);
}

export async function drop(page, name, content) {
  const dataTransfer = await page.evaluateHandle(
    ([name, bytes]) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([new Uint8Array(bytes)], name));
      return transfer;
    },
    [name, [...Buffer.from(content)]],
  );
  await page.dispatchEvent(".cm-content", "drop", { dataTransfer });
}

export async function download(page, what) {
  const [file] = await Promise.all([page.waitForEvent("download"), page.selectOption("#download", what)]);
  return Buffer.concat(await (await file.createReadStream()).toArray()).toString();
}

/** The first example's own query, which says that the page is ready. */
export const verdi = "(min-instance? verdi GoodHotel)";

/** A query that takes far too long. Its degree is known to be at least 0.25. */
export function pigeonholes(holes) {
  const range = (count) => [...Array(count).keys()];
  const pigeons = range(holes + 1).map(
    (p) =>
      `(instance x (g-or Escape ${range(holes)
        .map((h) => `P${p}H${h}`)
        .join(" ")}))`,
  );
  const apart = range(holes).map(
    (h) =>
      `(disjoint ${range(holes + 1)
        .map((p) => `P${p}H${h}`)
        .join(" ")})`,
  );
  return [...pigeons, ...apart, "(instance x Escape 0.25)", "(min-instance? x Escape)"].join("\n");
}
