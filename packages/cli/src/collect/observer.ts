import type { Observer, TypeViolation } from "@typewarden/runtime";
import type { CollectorSettings } from "./protocol.js";
import { writeToStderr } from "./real-fs.js";
import { createRecorder, type Trails } from "./recorder.js";

export function createObserver({ folders, redact }: CollectorSettings): Observer {
  const cwd = process.cwd();
  const recorder = createRecorder(folders);
  // Each of a test runner's sandboxes has a runtime, and so a class of violations, of its own.
  const runtimes = new WeakMap<object, Trails>();

  function report(violation: TypeViolation): void {
    const trails = runtimes.get(violation.constructor) ?? new Map();
    runtimes.set(violation.constructor, trails);
    recorder.record(violation, 1, { cwd, trails });
  }

  const mode = process.env.TYPEWARDEN_MODE === "adaptive" ? "adaptive" : "bounded";
  return { redact, mode, loaded: loudOnFailure(recorder.open), report: loudOnFailure(report) };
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
