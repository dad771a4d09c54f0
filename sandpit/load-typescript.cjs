// Lets the sandpit's child processes run from a checkout. Unlike tsx it leaves node_modules alone, which starts them
// a second sooner. What it compiles is kept in the workspace, for when the function host is started again.
const { createHash } = require("node:crypto");
const { existsSync, readFileSync, renameSync, writeFileSync } = require("node:fs");

require.extensions[".ts"] = (module, file) => {
  const source = readFileSync(file, "utf8");
  const kept = `${createHash("sha256").update(source).digest("hex")}.js`;
  if (!existsSync(kept)) {
    const options = { loader: "ts", format: "cjs", target: "node20", sourcefile: file, banner: '"use strict";' };
    writeFileSync(`${kept}.${process.pid}`, require("esbuild").transformSync(source, options).code);
    renameSync(`${kept}.${process.pid}`, kept);
  }
  module._compile(readFileSync(kept, "utf8"), file);
};
