// Lets the sandpit's child processes run from a checkout. Unlike tsx it leaves node_modules alone, which starts them
// a second sooner.
const { readFileSync } = require("node:fs");
const { transformSync } = require("esbuild");

require.extensions[".ts"] = (module, file) => {
  const options = { loader: "ts", format: "cjs", target: "node20", sourcefile: file, banner: '"use strict";' };
  module._compile(transformSync(readFileSync(file, "utf8"), options).code, file);
};
