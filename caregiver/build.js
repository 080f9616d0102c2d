// Builds the page into dist/: static files that any HTTPS host can serve.
import { build } from "esbuild";
import { createHash } from "node:crypto";
import { cpSync, readdirSync, readFileSync, rmSync } from "node:fs";

const options = { bundle: true, minify: true, target: "chrome110", outdir: "dist", logLevel: "warning" };

rmSync("dist", { recursive: true, force: true });
cpSync("public", "dist", { recursive: true });
await build({
  ...options,
  entryPoints: [
    { in: "src/main.tsx", out: "page" },
    { in: "src/style/page.css", out: "page" },
    { in: "src/workers/ticker.ts", out: "ticker" },
  ],
});

// Last, so that its presence shows a finished build.
const files = readdirSync("dist").sort();
const version = files.reduce((hash, file) => hash.update(readFileSync(`dist/${file}`)), createHash("sha256"));
await build({
  ...options,
  entryPoints: ["src/workers/offline.ts"],
  define: { BUILD: JSON.stringify({ version: version.digest("hex"), files }) },
});
