import { dirname, resolve } from "node:path";
import { publicFieldsOf, type Group, type Location } from "@typewarden/shape";
import { localPath } from "../files.js";
import type { Coverage } from "../observe/coverage.js";
import type { Finding } from "../observe/observations.js";
import { printableJson } from "../text.js";
import { causesOf, type Cause } from "./causes.js";
import { violationsOf, type Report } from "./report.js";

export function jsonReport({
  ending,
  interrupted,
  guardsRan,
  lostIn,
  gaveUp,
  fresh,
  baseline,
  coverage,
}: Report): string {
  const listOf = (findings: Finding[]) => violationsOf(findings).map(violationOf);
  return printableJson({
    version: 1,
    command: { code: null, signal: null, ...ending, interrupted },
    guardsRan,
    lostIn,
    partlyChecked:
      gaveUp.length > 0 ? gaveUp.map(({ at, subject, reason }) => ({ ...located(at), subject, reason })) : undefined,
    violations: listOf(fresh),
    causes: causesOf(fresh).map(causeOf),
    baseline: baseline
      ? {
          file: localPath(baseline.file),
          known: listOf(baseline.known),
          added: listOf(baseline.added),
          gone: baseline.gone.map((item) => ({ ...item, file: localPath(resolve(dirname(baseline.file), item.file)) })),
        }
      : null,
    coverage: coverage && coverageOf(coverage),
  });
}

function violationOf(findings: Group<Finding>): object {
  const [first] = findings;
  const { site, headline, caller, promisedBy, tests } = first;
  return {
    kind: site.kind,
    subject: site.subject,
    ...faultOf(first),
    message: [headline, ...findings.map(({ fault }) => fault.detail)].join("\n  "),
    declaredAt: located(site.declaredAt),
    caller: caller ? located(caller) : null,
    promisedBy: promisedBy && located(promisedBy),
    test: tests[0],
    faults: findings.map(faultOf),
  };
}

function faultOf({ fault, count }: Finding): object {
  return { ...publicFieldsOf(fault), memberAt: fault.memberAt && located(fault.memberAt), count };
}

function causeOf({ at, title, count, findings: [{ fault }] }: Cause): object {
  return { title, ...located(at), member: fault.member, receivedKind: fault.receivedKind, rule: fault.rule, count };
}

function coverageOf({ entries, missed }: Coverage): object {
  const sites = missed.map(({ at, subject, expected }) => ({ ...located(at), subject, expected }));
  return { entries, ran: entries - missed.length, missed: sites };
}

function located(place: Location & { subject?: string }): object {
  const { file, line, column, subject } = place;
  return { file: localPath(file), line, column, subject };
}
