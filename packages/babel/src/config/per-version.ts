import { type Stats, statSync } from "node:fs";
import { attempt } from "@typewarden/shape";

/** Keeps what `read` made of a file until the file changes. Its `stats` are absent if it is. */
export function perVersion<Value>(read: (file: string, stats: Stats | undefined) => Value): (file: string) => Value {
  const known = new Map<string, { stamp: string; value: Value }>();
  return (file) => {
    const stats = attempt(() => statSync(file, { throwIfNoEntry: false }));
    const stamp = stats ? `${stats.mtimeMs} ${stats.ctimeMs} ${stats.size}` : "";
    let latest = known.get(file);
    if (latest?.stamp !== stamp) known.set(file, (latest = { stamp, value: read(file, stats) }));
    return latest.value;
  };
}
