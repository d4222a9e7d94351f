import type { TypeViolation, ViolationDetails } from "@typewarden/runtime";
import { openJournal, type Journal, type Line } from "./journal.js";
import { fieldsOf, type Example, type Fault } from "./protocol.js";

/** A recursive type has endless paths. Past this many faults at a site, the rest are counted as one. */
const faultsPerSite = 100;
const linesPerFault = 10;
const trailsKept = 1000;
const longestText = 1000;
const framesKept = 10;

/** A violation, or a page's account of one. */
type Heard = ViolationDetails & Pick<TypeViolation, "message" | "stack" | "fault" | "others">;

/** For each recent `fault` number of one runtime, the journal's line at which it was first met. */
export type Trails = Map<unknown, number>;

interface Speaker {
  cwd: string;
  trails: Trails;
}

export type Recorder = ReturnType<typeof createRecorder>;

/** Writes the first occurrence of each fault to a journal, and counts the rest. */
export function createRecorder(folders: string[]) {
  const sites = new Map<string, Map<string, Map<string, Line>>>();
  let journal: Journal | undefined;
  const open = () => (journal ??= openJournal(folders));

  /** A fault has a line for each way in which it occurs: alone or with others, first met here or elsewhere. */
  function linesOf(violation: Heard): { fault: Fault; lines: Map<string, Line> } {
    const { file, line, column } = violation.declaredAt;
    const faults = within(sites, `${file}:${line}:${column}:${violation.kind}:${violation.subject}`);
    const own = faultOf(violation);
    const fault = faults.size >= faultsPerSite && !faults.has(keyOf(own)) ? overflowOf(own) : own;
    return { fault, lines: within(faults, keyOf(fault)) };
  }

  function record(violation: Heard, count: number, { cwd, trails }: Speaker): void {
    const { fault, lines } = linesOf(violation);
    const { kind, subject, declaredAt } = violation;
    const first = trails.get(violation.fault);
    const follows = [...lines.values()].some(({ index }) => index === first) ? undefined : first;
    const wayOf = (others: Fault[]) => [follows === undefined, ...others.map(keyOf)].join("\n");
    const given = (violation.others ?? []).map((other) => faultOf({ ...other, kind, subject }));
    const others = lines.size < linesPerFault || lines.has(wayOf(given)) ? given : [];

    let line = lines.get(wayOf(others));
    if (line) line.repeat(count);
    else {
      const sighting = {
        fault,
        others,
        follows,
        declaredAt,
        example: exampleOf(violation),
        stack: topOf(violation),
        cwd,
      };
      lines.set(wayOf(others), (line = open().add(sighting, count)));
    }
    if (first !== undefined || violation.fault === undefined) return;
    if (trails.size >= trailsKept) trails.delete(trails.keys().next().value);
    trails.set(violation.fault, line.index);
  }

  return { open, record };
}

function within<Value>(maps: Map<string, Map<string, Value>>, key: string): Map<string, Value> {
  if (!maps.has(key)) maps.set(key, new Map());
  return maps.get(key)!;
}

function faultOf({ kind, subject, pathPattern, expected, rule, receivedKind }: Fault): Fault {
  return { kind, subject, pathPattern: clip(pathPattern), expected: clip(expected), rule, receivedKind };
}

function overflowOf({ kind, subject }: Fault): Fault {
  return { kind, subject, pathPattern: "(further paths)", expected: "their written types" };
}

function exampleOf({ message, path, received }: Heard): Example {
  const [headline = "", detail = ""] = message.split("\n");
  return { headline: clip(headline), detail: clip(detail.trim()), path: clip(path), received: clip(received) };
}

function topOf({ stack, message }: Heard): string {
  const lines = typeof stack === "string" ? stack.replace(message, "").split("\n") : [];
  return lines.slice(0, framesKept + 1).join("\n");
}

function keyOf(fault: Fault): string {
  return fieldsOf(fault).join("\n");
}

function clip(text: string): string {
  return text.length > longestText ? `${text.slice(0, longestText)}…` : text;
}
