import type { Observer, TypeViolation } from "@typewarden/runtime";
import { framesOf } from "./frames.js";
import { openJournal, type Journal } from "./journal.js";
import { fieldsOf, type CollectorSettings, type Fault, type Sighting } from "./protocol.js";
import { writeToStderr } from "./real-fs.js";

/** A recursive type has endless paths. Past this many faults at a site, the rest are counted as one. */
const faultsPerSite = 100;
const longestText = 1000;
const framesKept = 10;

export function createObserver({ folders, redact }: CollectorSettings): Observer {
  const cwd = process.cwd();
  const sites = new Map<string, Map<string, () => void>>();
  let journal: Journal | undefined;
  const opened = () => (journal ??= openJournal(folders));

  function record(violation: TypeViolation): void {
    const { file, line, column } = violation.declaredAt;
    const site = `${file}:${line}:${column}:${violation.kind}:${violation.subject}`;
    const counters = sites.get(site) ?? new Map<string, () => void>();
    sites.set(site, counters);

    let fault = faultOf(violation);
    if (counters.size >= faultsPerSite && !counters.has(keyOf(fault))) fault = overflowOf(fault);
    const key = keyOf(fault);
    const count = counters.get(key);
    if (count) count();
    else counters.set(key, opened().add(sight(violation, fault)));
  }

  function sight(violation: TypeViolation, fault: Fault): Sighting {
    const [headline = "", detail = ""] = violation.message.split("\n");
    const example = {
      headline: clip(headline),
      detail: clip(detail.trim()),
      path: clip(violation.path),
      received: clip(violation.received),
    };
    return { fault, declaredAt: violation.declaredAt, example, frames: framesOf(violation).slice(0, framesKept), cwd };
  }

  return { redact, loaded: loudOnFailure(opened), report: loudOnFailure(record) };
}

function faultOf({ kind, subject, pathPattern, expected, rule, receivedKind }: TypeViolation): Fault {
  return { kind, subject, pathPattern: clip(pathPattern), expected: clip(expected), rule, receivedKind };
}

function overflowOf({ kind, subject }: Fault): Fault {
  return { kind, subject, pathPattern: "(further paths)", expected: "their written types" };
}

function keyOf(fault: Fault): string {
  return fieldsOf(fault).join("\n");
}

function clip(text: string): string {
  return text.length > longestText ? `${text.slice(0, longestText)}…` : text;
}

/** A failure to record must not disturb the program, and must not pass for a clean run either. */
function loudOnFailure<Args extends unknown[]>(act: (...args: Args) => unknown): (...args: Args) => void {
  let told = false;
  return (...args) => {
    try {
      act(...args);
    } catch (error) {
      if (told) return;
      told = true;
      process.on("exit", (code) => (process.exitCode = code || 1));
      writeToStderr(`typewarden: cannot record violations, so the report will be incomplete: ${String(error)}\n`);
    }
  };
}
