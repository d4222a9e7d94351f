import { expect, test } from "vitest";
import { project } from "./support/project.js";

const source = "/** @param {number} n */ exports.twice = (n) => n * 2;";
const asText = "module.exports = (text) => `module.exports = ${JSON.stringify(text)}`;";

test.each(["webpack", "@rspack/core"])("%s gives a file's own text to an import that asks for text", async (tool) => {
  const app = project({
    "package.json": { name: "app" },
    "quote.cjs": asText,
    "node_modules/raw-loader/index.js": asText,
    "twice.js": source,
    "twice.sample.js": source,
    "main.js": `const texts = [
        require("!./quote.cjs!./twice.js"), require("./quote.cjs!./twice.js"),
        require("./twice.js?raw"), require("./twice.sample.js"),
      ];
      try { require("./twice.js").twice("1"); } catch (error) { console.log(JSON.stringify([error.path, ...texts])); }`,
    "build.mjs": `import * as tool from "${tool}";
      import typewarden from "typewarden/${tool === "webpack" ? "webpack" : "rspack"}";
      const rules = [{ resourceQuery: /raw/, use: "./quote.cjs" }, { test: /sample/, use: "raw-loader" }];
      const config = { mode: "development", target: "node", entry: "./main.js", module: { rules }, plugins: [typewarden()] };
      (tool.rspack ?? tool.default)(config, () => {});`,
  });
  await app.run(["build.mjs"]);
  expect(JSON.parse((await app.run(["dist/main.js"])).stdout)).toEqual(["n", source, source, source, source]);
});
