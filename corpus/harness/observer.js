// Loaded first in every process that runs a package. It logs each violation once for each kind of bad value.
import { appendFileSync } from "node:fs";

const seen = new Set();

Error.stackTraceLimit = 8;

process[Symbol.for("typewarden.observer")] = {
  loaded() {},
  report(violation) {
    const { kind, subject, path, pathPattern, expected, received, declaredAt } = violation;
    const key = `${declaredAt.file}:${declaredAt.line} ${kind} ${subject} ${pathPattern}`;
    const example = `${key} ${String(received).charAt(0)}`;
    if (seen.has(example)) return;
    seen.add(example);
    const frames = violation.stack.split("\n").filter((line) => /^\s+at /.test(line));
    const entry = { key, subject, path, expected, received, frames };
    appendFileSync(process.env.CORPUS_VIOLATIONS, `${JSON.stringify(entry)}\n`);
  },
};
