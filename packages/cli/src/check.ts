import { join } from "node:path";
import { resolveSettings } from "@typewarden/babel";
import { applyBaseline, chooseBaseline } from "./baseline/apply.js";
import type { CollectorSettings } from "./collect/protocol.js";
import { exitCodes } from "./errors.js";
import { collect } from "./observe/collect.js";
import { coverageOf, isTooLow, parsePercentage } from "./observe/coverage.js";
import { succeeded, type Ending } from "./process/ending.js";
import { chooseOutputs, ownsStdout, writeReports } from "./report/outputs.js";
import type { Report } from "./report/report.js";

interface CheckFlags {
  format?: string[];
  output?: string;
  baseline?: string | false;
  updateBaseline?: boolean;
  redact?: boolean;
  mode?: CollectorSettings["mode"];
  coverage?: boolean;
  minCoverage?: string;
}

export default async function check(program: string, args: string[], flags: CheckFlags): Promise<Ending> {
  const settings = resolveSettings({}, join(process.cwd(), "package.json"), {});
  const baseline = chooseBaseline(flags.baseline, settings.baseline, flags.updateBaseline ?? false);
  const outputs = chooseOutputs(flags.format ?? [], flags.output, baseline?.file);
  const minimum = flags.minCoverage === undefined ? undefined : parsePercentage(flags.minCoverage);
  const mode = flags.mode ?? (process.env.TYPEWARDEN_MODE?.trim() ? settings.mode : undefined);
  const stdio = [0, ownsStdout(outputs) ? 2 : 1, 2];

  const run = await collect(program, args, { redact: flags.redact, mode, stdio });

  const judged = baseline ? applyBaseline(baseline, run) : { fresh: run.findings };
  const coverage = flags.coverage || minimum !== undefined ? coverageOf(run.ran, minimum) : undefined;
  const report: Report = { ...run, ...judged, coverage };
  writeReports(outputs, report);
  return endingOf(report);
}

function endingOf({ fresh, guardsRan, lostIn, coverage, ending }: Report): Ending {
  if (fresh.length > 0) return { code: exitCodes.findings };
  if (!succeeded(ending)) return ending;
  if (!guardsRan || lostIn !== undefined) return { code: exitCodes.wrongCall };
  return { code: isTooLow(coverage) ? exitCodes.findings : exitCodes.ok };
}
