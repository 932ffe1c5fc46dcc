// Two releases are built, and one takes the place of the other on a host that then fails.
import { execFileSync } from "node:child_process";
import { cpSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { fileURLToPath } from "node:url";
import { expectAnswer, expectText, showView, siteFolder, startSite, typeOver } from "./site.js";

const folder = mkdtempSync(join(tmpdir(), "sfumato-"));
cpSync(siteFolder, folder, { recursive: true });
const site = await startSite(folder);
after(async () => {
  site.server.closeAllConnections();
  await site.close();
  rmSync(folder, { recursive: true });
});

/** Every script and both parts of the reasoner get other names, and the old ones leave the host. */
function publishNextRelease() {
  const options = {
    outDir: folder,
    rolldownOptions: {
      output: {
        banner: "globalThis.isNextRelease = true;",
        assetFileNames: "assets/[name]-next[hash][extname]",
      },
    },
  };
  const worker = { rolldownOptions: { output: options.rolldownOptions.output } };
  const settings = JSON.stringify({ root: ".", logLevel: "error", build: options, worker });
  execFileSync(
    process.execPath,
    ["--input-type=module", "-e", `await (await import("vite")).build(${settings})`],
    { cwd: fileURLToPath(new URL("../../web", import.meta.url)) },
  );
}

function answerAllWith(respond) {
  site.server.closeAllConnections();
  site.server.removeAllListeners("request").on("request", (_, response) => respond(response));
}

async function expectWholeReasoner(page) {
  await expectAnswer(page, "(min-instance? me Mine)", "0.4");
  await showView(page, "Why");
  await expectText(page, "#why", /Why at least 0\.4/);
  await showView(page, "Hierarchy");
  await expectText(page, "#hierarchy", /Mine/);
}

test("an update is offered and kept whole, and a host that hangs or fails does no harm", () =>
  site.visit(
    async (page) => {
      await typeOver(page, "(instance me Mine 0.4) (min-instance? me Mine)");
      await page.waitForFunction(() => navigator.serviceWorker.controller !== null);
      publishNextRelease();
      await page.reload();
      await expectText(page, "#update", /new version/);
      await expectWholeReasoner(page);
      await showView(page, "Guide");
      await page.getByRole("button", { name: "Use it now" }).click();
      await page.waitForFunction(() => globalThis.isNextRelease);

      answerAllWith(() => undefined);
      await expectWholeReasoner(page);
      await page.reload();
      await expectWholeReasoner(page);
      answerAllWith((response) => response.writeHead(503).end("Down for maintenance"));
      await page.reload();
      await expectWholeReasoner(page);
    },
    { serviceWorkers: "allow" },
  ));
