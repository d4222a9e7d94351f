// Bundles src/main.ts of the working directory into dist/main.js with a real bundler.
// Usage: node bundle.js <bundler> [--production] [--watch] [--without] [--cache] [--late-edit <JSON>]
import { createRequire } from "node:module";
import { parseArgs } from "node:util";
import { bundlers } from "./bundlers.js";
import { withLateEdit } from "./late-edit.js";

const flag = { type: "boolean", default: false };
const options = { production: flag, watch: flag, without: flag, cache: flag, "late-edit": { type: "string" } };
const { values, positionals } = parseArgs({ options, allowPositionals: true });

async function plugins(entry) {
  if (values.without) return [];
  const plugin = (await import(`typewarden/${entry}`)).default();
  return values["late-edit"] ? withLateEdit(entry, plugin, JSON.parse(values["late-edit"])) : [plugin];
}

await bundlers[positionals[0]]({ ...values, plugins });

const loaded = Object.keys(createRequire(import.meta.url).cache);
if (loaded.some((file) => file.includes("ts-morph"))) console.log("A checker was loaded.");
