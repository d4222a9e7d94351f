import { join } from "node:path";
import { countWidth, type Sighting } from "./protocol.js";
import { createFile, writeAt } from "./real-fs.js";

/** One thread's record. Every write is synchronous, so a process that is killed has nothing left to flush. */
export interface Journal {
  add(sighting: Sighting, count: number): Line;
}

export interface Line {
  index: number;
  repeat(times: number): void;
}

// Taken before the program runs, since its tests may replace them.
const { stringify } = JSON;
const name = `${process.hrtime.bigint()}-${process.pid}-${Math.random().toString(36).slice(2)}`;

/** That the file exists, even empty, says that guarded code ran. */
export function openJournal(folders: string[]): Journal {
  const files = folders.map((folder) => createFile(join(folder, name)));
  let size = 0;
  let lines = 0;
  return {
    add(sighting, count) {
      const start = size;
      const line = `${padded(count)}${stringify(sighting)}\n`;
      for (const file of files) size = start + writeAt(file, start, line);
      return {
        index: lines++,
        repeat(times) {
          count += times;
          for (const file of files) writeAt(file, start, padded(count));
        },
      };
    },
  };
}

function padded(count: number): string {
  return String(count).padEnd(countWidth);
}
