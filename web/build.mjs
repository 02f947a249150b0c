// node build.mjs WASM OUT: makes the page in the folder OUT, from the CMake build directory WASM.
import { appendFileSync, cpSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

const [wasm, out] = process.argv.slice(2).map((path) => resolve(path));
process.chdir(fileURLToPath(new URL(".", import.meta.url)));
rmSync(out, { recursive: true, force: true });

const common = {
  absWorkingDir: process.cwd(),
  bundle: true,
  minify: true,
  target: "es2022",
  logLevel: "warning",
};
const loader = { ".csv": "text", ".in": "text", ".png": "empty" };
await build({ ...common, entryPoints: { page: "src/main.ts" }, outdir: out, loader });
cpSync("index.html", `${out}/index.html`);

// src/load.ts loads these two.
await build({
  ...common,
  entryPoints: ["src/outlines.ts"],
  outdir: out,
  globalName: "boucle_outlines",
});
const worker = await build({
  ...common,
  entryPoints: ["src/worker.ts"],
  alias: { "built:solver": `${wasm}/solver.cjs` },
  write: false,
});
const solver = {
  worker: worker.outputFiles[0].text,
  module: readFileSync(`${wasm}/solver.wasm`, "base64"),
};
writeFileSync(`${out}/solver.js`, `var boucle_solver = ${JSON.stringify(solver)};\n`);

cpSync(`${wasm}/boucle/licences`, `${out}/licences`, { recursive: true });
cpSync(`${wasm}/runtime-licences`, `${out}/licences`, { recursive: true });
const packages = Object.keys(JSON.parse(readFileSync("package.json", "utf8")).dependencies);
for (const name of packages) cpSync(`node_modules/${name}/LICENSE`, `${out}/licences/${name}.txt`);
appendFileSync(`${out}/licences/README.txt`, "\n" + readFileSync("licences.txt", "utf8"));
