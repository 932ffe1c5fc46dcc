import { createHash } from "node:crypto";
import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { defineConfig } from "vite";

/** Tells the service worker which files make up this release. */
const listRelease = {
  name: "list-release",
  writeBundle({ dir }) {
    // The package names its whole module, but the page loads the two parts that split-core.js makes of it.
    for (const name of readdirSync(join(dir, "assets")))
      if (/^core-.*\.wasm$/.test(name)) rmSync(join(dir, "assets", name));
    const pages = ["index.html", "inspector.html"].map((url) => ({
      url,
      revision: createHash("sha256")
        .update(readFileSync(join(dir, url)))
        .digest("hex")
        .slice(0, 16),
    }));
    // The name of an asset changes with its content.
    const assets = readdirSync(join(dir, "assets")).map((name) => ({
      url: `assets/${name}`,
      revision: null,
    }));
    const release = JSON.stringify([...pages, ...assets]);
    const worker = join(dir, "offline.js");
    writeFileSync(worker, `const release = ${release};\n${readFileSync(worker, "utf8")}`);
  },
};

export default defineConfig({
  // Relative addresses, so that the site works from any folder of any host.
  base: "./",
  resolve: { alias: { "inspector-module": new URL("generated/inspector.mjs", import.meta.url).pathname } },
  worker: { format: "es" },
  plugins: [listRelease],
  build: {
    outDir: "../build/web",
    emptyOutDir: true,
    target: "es2022",
    modulePreload: { polyfill: false },
    rolldownOptions: {
      input: ["index.html", "inspector.html", "src/offline.ts"],
      // A service worker serves only its own folder, and is known by its address.
      output: {
        entryFileNames: ({ name }) => (name === "offline" ? "offline.js" : "assets/[name]-[hash].js"),
      },
    },
  },
});
