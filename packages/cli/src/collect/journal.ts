import { join } from "node:path";
import type { Tally } from "@typewarden/runtime";
import { countWidth, stringify, type Event } from "./protocol.js";
import { createFile, writeAt } from "./real-fs.js";

/** One thread's record. Each event is written before the program goes on, so a process that is killed loses none. */
export interface Journal {
  add(event: Event, count?: number): Tally;
  /** Writes the counts that have fallen behind. */
  flush(): void;
}

/** A write takes longer than a check, so beyond this a count is written only when it has grown by a twentieth. */
const EXACT_COUNT = 2000;

// Taken before the program runs, since its tests may replace the clock.
const name = `${process.hrtime.bigint()}-${process.pid}-${Math.random().toString(36).slice(2)}`;

export function openJournal(folders: string[], cwd: string): Journal {
  const files = folders.map((folder) => createFile(join(folder, name)));
  const behind = new Set<() => void>();
  let size = 0;
  let lines = 0;

  function add(event: Event, count = 0): Tally {
    const start = size;
    const line = `${padded(count)}${stringify(event)}\n`;
    for (const file of files) size = start + writeAt(file, start, line);
    let written = count;
    const writeCount = () => {
      written = count;
      for (const file of files) writeAt(file, start, padded(count));
    };
    return {
      id: lines++,
      repeat(times) {
        count += times;
        if (count <= EXACT_COUNT || count > 1.05 * written) writeCount();
        else behind.add(writeCount);
      },
    };
  }

  add({ type: "start", cwd });
  return { add, flush: () => behind.forEach((writeCount) => writeCount()) };
}

function padded(count: number): string {
  return String(count).padEnd(countWidth);
}
