import { join } from "node:path";
import { resolveSettings } from "@typewarden/babel";
import { applyBaseline, chooseBaseline } from "../baseline/apply.js";
import { inheritedSettings } from "../collect/protocol.js";
import { exitCodes } from "../errors.js";
import { succeeded, type Ending } from "../process/ending.js";
import { chooseOutputs, ownsStdout, writeReports } from "../report/outputs.js";
import type { Report } from "../report/report.js";
import { collect } from "./collect.js";
import { findingsOf } from "./findings.js";

export interface CheckFlags {
  format?: string[];
  output?: string;
  baseline?: string | false;
  updateBaseline?: boolean;
  redact?: boolean;
  mode?: string;
}

export async function check(program: string, args: string[], flags: CheckFlags): Promise<Ending> {
  const settings = resolveSettings({}, join(process.cwd(), "package.json"), {});
  const baseline = chooseBaseline(flags.baseline, settings.baseline, flags.updateBaseline ?? false);
  const outputs = chooseOutputs(flags.format ?? [], flags.output, baseline?.file);
  const redact = settings.redact || inheritedSettings().redact || (flags.redact ?? false);
  const stdio = [0, ownsStdout(outputs) ? 2 : 1, 2];

  const { tallies, ...run } = await collect(program, args, { redact, mode: flags.mode, stdio });

  const findings = findingsOf(tallies);
  const complete = run.guardsRan && succeeded(run.ending) && !run.interrupted;
  const judged = baseline ? applyBaseline(baseline, findings, complete) : { fresh: findings };
  const report: Report = { ...run, ...judged, redact };
  writeReports(outputs, report);
  return endingOf(report);
}

function endingOf({ fresh, guardsRan, ending }: Report): Ending {
  if (fresh.length > 0) return { code: exitCodes.findings };
  return !guardsRan && succeeded(ending) ? { code: exitCodes.wrongCall } : ending;
}
