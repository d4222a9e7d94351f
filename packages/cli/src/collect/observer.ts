import { join } from "node:path";
import type { Observer, Tally } from "@typewarden/runtime";
import { openJournal, type Journal } from "./journal.js";
import { marks, stringify, type CollectorSettings, type Event } from "./protocol.js";
import { rename, writeToStderr } from "./real-fs.js";

/** Writes what guards do to a journal. `program` names the process, in case that fails. */
export function createObserver(
  { folders, redact, mode }: CollectorSettings,
  program: string,
): Observer & { compiled(file: string): void; lose(error: unknown): void; flush(): void } {
  const cwd = process.cwd();
  let journal: Journal | undefined;
  let hasFailed = false;

  function open(): Journal {
    if (!journal) process.on("exit", flush);
    return (journal ??= openJournal(folders, cwd));
  }

  function lose(error: unknown): void {
    if (!hasFailed) markLoss(folders, program, error);
    hasFailed = true;
  }

  /** A failure to record must not disturb the program, and must not pass for a clean run either. */
  function attempt<Result>(act: (opened: Journal) => Result): Result | undefined {
    try {
      return hasFailed ? undefined : act(open());
    } catch (error) {
      return void lose(error);
    }
  }

  function flush(): void {
    if (journal) attempt((opened) => opened.flush());
  }

  function add(event: Event, count?: number): Tally {
    const tally = attempt((opened) => opened.add(event, count));
    return { id: tally?.id ?? 0, repeat: (times) => attempt(() => tally?.repeat(times)) };
  }

  // Each of a test runner's sandboxes has a runtime of its own, which tells the same things again.
  const told = new Set<string>();
  function addOnce(event: Event): void {
    const key = stringify(event);
    if (!told.has(key)) add(event);
    told.add(key);
  }

  return {
    redact,
    mode,
    compiled(file) {
      try {
        open().add({ type: "compiled", file });
      } catch {
        // This only adds to a message, and the loss of anything that matters is noted when it happens.
      }
    },
    loaded: () => addOnce({ type: "loaded" }),
    expectSites: () => addOnce({ type: "expectSites" }),
    ran: (site) => addOnce({ type: "ran", site }),
    gaveUp: (site) => addOnce({ type: "gaveUp", site }),
    found: (sighting, times) => add({ type: "found", sighting }, times),
    lose,
    flush,
  };
}

/** Each way of telling may fail in turn, as on a full disk, so all are tried. */
function markLoss(folders: string[], program: string, error: unknown): void {
  const ways = [
    ...folders.map(
      (folder) => () => rename(join(folder, marks.intact), join(folder, marks.lost + program.slice(0, 50))),
    ),
    () => process.on("exit", (code) => (process.exitCode = code || 1)),
    () => writeToStderr(`typewarden: cannot record violations, so the report will be incomplete: ${String(error)}\n`),
  ];
  for (const tell of ways) {
    try {
      tell();
    } catch {
      // Another process may have renamed the mark already.
    }
  }
}
