// Runs TypeScript from a checkout. Unlike tsx it leaves node_modules alone, which starts a process a second sooner.
const { createHash } = require("node:crypto");
const { mkdirSync, readFileSync, renameSync, writeFileSync } = require("node:fs");
const { enableCompileCache } = require("node:module");
const path = require("node:path");
const { setFlagsFromString } = require("node:v8");

/** The folder of cache.ts, which cannot be loaded before this has run. */
const CACHE = path.join(__dirname, "../.pairup/cache");
const OPTIONS = { loader: "ts", format: "cjs", target: "node20", banner: '"use strict";', sourcemap: "inline" };
const RECIPE = JSON.stringify([OPTIONS, require("esbuild/package.json").version]);

function compileAndKeep(source, file, kept) {
  const { code } = require("esbuild").transformSync(source, { ...OPTIONS, sourcefile: file, sourcesContent: false });
  try {
    mkdirSync(CACHE, { recursive: true });
    writeFileSync(`${kept}.${process.pid}`, code);
    renameSync(`${kept}.${process.pid}`, kept);
  } catch {
    // A folder that cannot be written to only costs time.
  }
  return code;
}

function compiled(file) {
  const source = readFileSync(file, "utf8");
  const kept = path.join(CACHE, createHash("sha256").update(`${RECIPE}\n${file}\n${source}`).digest("hex"));
  try {
    return readFileSync(kept, "utf8");
  } catch {
    return compileAndKeep(source, file, kept);
  }
}

// Node 22 has nothing between its quick compiler and its best, and by default waits longer for the best than a sandpit
// runs. Other versions know other flags.
if (process.versions.node.startsWith("22.") && process.argv[2] === "sandpit")
  setFlagsFromString("--invocation-count-for-turbofan=600 --minimum-invocations-after-ic-update=100");
// Node 20 has none.
enableCompileCache?.(path.join(CACHE, "v8"));
require.extensions[".ts"] = (module, file) => module._compile(compiled(file), file);
