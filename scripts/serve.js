// Serves a folder on the loopback address, as any static host would: node scripts/serve.js FOLDER [PORT]
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join, normalize } from "node:path";
import { pathToFileURL } from "node:url";

const types = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".css": "text/css",
  ".wasm": "application/wasm",
};

/** Resolves to the server once it listens. Port 0 is any free one; `prefix` is the path it is served under. */
export function serve(folder, port, prefix = "/") {
  const server = createServer(async (request, response) => {
    try {
      const path = normalize(decodeURIComponent(new URL(request.url, "http://localhost").pathname));
      if (!path.startsWith(prefix)) throw new Error("elsewhere");
      const file = join(folder, path.slice(prefix.length), path.endsWith("/") ? "index.html" : "");
      const body = await readFile(file);
      response
        .writeHead(200, { "Content-Type": types[extname(file)] ?? "application/octet-stream" })
        .end(body);
    } catch {
      response.writeHead(404).end("Not found\n");
    }
  });
  return new Promise((resolve, reject) =>
    server.on("error", reject).listen(port, "127.0.0.1", () => resolve(server)),
  );
}

if (import.meta.url === pathToFileURL(process.argv[1]).href) {
  const [folder, port] = process.argv.slice(2);
  const server = await serve(folder, Number(port ?? 8000)).catch((error) => {
    if (port === undefined) return serve(folder, 0);
    console.error(`Cannot serve on port ${port}: ${error.message}`);
    process.exit(2);
  });
  console.log(`Sfumato is at http://127.0.0.1:${server.address().port}/ (Ctrl-C ends it)`);
}
