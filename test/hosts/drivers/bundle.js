// Bundles src/main.ts of the working directory into dist/main.js with a real bundler.
// Usage: node bundle.js <bundler> [--production] [--watch] [--without] [--cache]
import { createRequire } from "node:module";
import { parseArgs } from "node:util";
import { bundlers } from "./bundlers.js";

const flag = { type: "boolean", default: false };
const options = { production: flag, watch: flag, without: flag, cache: flag };
const { values, positionals } = parseArgs({ options, allowPositionals: true });

const plugins = async (entry) => (values.without ? [] : [(await import(`typewarden/${entry}`)).default()]);
await bundlers[positionals[0]]({ ...values, plugins });

const loaded = Object.keys(createRequire(import.meta.url).cache);
if (loaded.some((file) => file.includes("ts-morph"))) console.log("A checker was loaded.");
