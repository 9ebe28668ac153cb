import { copyFile, mkdir } from "node:fs/promises";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

const here = fileURLToPath(new URL(".", import.meta.url));
const outdir = resolve(process.argv[2] ?? join(here, "../../artifacts/web"));

await mkdir(outdir, { recursive: true });
const options = {
  absWorkingDir: here,
  outdir,
  bundle: true,
  minify: true,
  target: ["chrome123", "firefox125", "safari17.5"],
  logLevel: "warning",
};
await build({
  ...options,
  entryPoints: [
    { in: "src/main.ts", out: "app" },
    { in: "src/main.css", out: "app" },
  ],
  format: "esm",
});
// A classic script, since it writes an extension's page while that is being parsed.
await build({ ...options, entryPoints: [{ in: "src/extensions/api/main.ts", out: "inspector" }], format: "iife" });
await copyFile(join(here, "src/extensions/api/inspector.d.ts"), join(outdir, "inspector.d.ts"));
for (const name of ["index.html", "icon.svg"]) await copyFile(join(here, "static", name), join(outdir, name));
