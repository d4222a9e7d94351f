// Loaded first in every process that runs a package. It logs each violation once for each kind of bad value.
import { appendFileSync } from "node:fs";

const seen = new Set();

Error.stackTraceLimit = 8;

process[Symbol.for("typewarden.observer")] = {
  mode: "adaptive",
  loaded() {},
  ran() {},
  gaveUp() {},
  found({ site: { kind, subject, declaredAt }, fault: { path, pathPattern, expected, received }, stack }) {
    const key = `${declaredAt.file}:${declaredAt.line} ${kind} ${subject} ${pathPattern}`;
    const example = `${key} ${received.charAt(0)}`;
    const frames = stack.split("\n").filter((line) => /^\s+at /.test(line));
    const entry = { key, subject, path, expected, received, frames };
    if (!seen.has(example)) appendFileSync(process.env.CORPUS_VIOLATIONS, `${JSON.stringify(entry)}\n`);
    seen.add(example);
    // Without a number, no later site takes the value for one that was seen here, so each site is logged.
    return { repeat() {} };
  },
};
