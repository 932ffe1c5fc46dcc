import { defineConfig } from "vite";

export default defineConfig({
  // Relative addresses, so that the site works from any folder of any host.
  base: "./",
  resolve: { alias: { "inspector-module": new URL("generated/inspector.mjs", import.meta.url).pathname } },
  worker: { format: "es" },
  build: {
    outDir: "../build/web",
    emptyOutDir: true,
    target: "es2022",
    modulePreload: { polyfill: false },
    rolldownOptions: { input: ["index.html", "inspector.html"] },
  },
});
