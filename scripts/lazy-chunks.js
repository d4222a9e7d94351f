// Every process of a test run loads the tools, and with a warm cache it needs little of them. So the parts below are
// built as files of their own, which are loaded when one of their exports is first used.

/** A module belongs to the first part that matches it. No part may use a value of an earlier one as it loads. */
const parts = {
  checker:
    /reader\/src\/(?!engines\/(choose|[\w-]+\/(engine|compiler|dropped-jsdoc))\.ts)(syntax|places|flow|rules|lower|knowledge|engines|describe|read-sites)\b/,
  guards: /babel\/src\/(generate|inject|pack|contracts)\//,
  compile: /bundlers\/src\/(typescript\/|node\/(compile|facade|loader|syntax)\.ts)/,
  plugin: /babel\/src\/(?!(index|entry)\.ts)/,
  reader: /reader\/src\/(?!index\.ts)/,
};

export const codeSplitting = {
  includeDependenciesRecursively: false,
  groups: [
    {
      debugName: "parts",
      name: (id) => Object.keys(parts).find((part) => parts[part].test(id.replaceAll("\\", "/"))) ?? null,
    },
  ],
};

const REQUIRE = new RegExp(
  `^(?:const (\\S+) = )?(require\\("\\./shared-(?:${Object.keys(parts).join("|")})\\.cjs"\\));$`,
  "gm",
);

/** `const part = require("./part.cjs"); part.name` → `let part; (part ??= require("./part.cjs")).name` */
const loadPartsOnUse = {
  name: "load-parts-on-use",
  generateBundle(_, bundle) {
    for (const chunk of Object.values(bundle)) {
      for (const [statement, variable, call] of chunk.code.matchAll(REQUIRE)) {
        chunk.code = chunk.code
          .replace(statement, () => (variable ? `let ${variable};` : ""))
          .replace(/(?<![\w$])[\w$]+(?=\.)/g, (name) => (name === variable ? `(${variable} ??= ${call})` : name));
      }
    }
  },
};

export const lazyParts = {
  plugins: [loadPartsOnUse],
  // Rolldown asks for the first. Without the second, it would move shared code into entry points and add to their exports.
  preserveEntrySignatures: "allow-extension",
  experimental: { chunkOptimization: false },
};
