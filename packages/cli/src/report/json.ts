import { dirname, resolve } from "node:path";
import type { Location } from "@typewarden/shape";
import type { Finding } from "../check/findings.js";
import { pathFrom } from "../files.js";
import { printableJson } from "../text.js";
import type { Report } from "./report.js";

export function jsonReport({ ending, interrupted, guardsRan, fresh, baseline }: Report): string {
  return printableJson({
    version: 1,
    command: { code: null, signal: null, ...ending, interrupted },
    guardsRan,
    violations: fresh.map(violationOf),
    baseline: baseline
      ? {
          file: local(baseline.file),
          known: baseline.known.map(violationOf),
          added: baseline.added.map(violationOf),
          gone: baseline.gone.map((entry) => ({ ...entry, file: local(resolve(dirname(baseline.file), entry.file)) })),
        }
      : null,
  });
}

function violationOf({ fault, example, site, count, caller }: Finding): object {
  return {
    ...fault,
    path: example.path,
    received: example.received,
    message: `${example.headline}\n  ${example.detail}`,
    count,
    declaredAt: locationOf(site),
    caller: caller ? locationOf(caller) : null,
  };
}

function locationOf({ file, line, column }: Location): Location {
  return { file: local(file), line, column };
}

function local(file: string): string {
  return pathFrom(process.cwd(), file);
}
