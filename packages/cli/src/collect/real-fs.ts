import fs from "node:fs";

// Taken before the program runs, since its tests may replace them.
const { openSync, renameSync, writeSync } = fs;

/** Some mocks, such as mock-fs, replace the native functions beneath `node:fs` instead. */
const binding = nativeBinding();
const natives = ["open", "rename", "writeString"].map((name) => ({ name, real: binding[name] }));

function nativeBinding(): Record<string, unknown> {
  const { noDeprecation } = process;
  try {
    // Under --pending-deprecation the program would print a warning that it did not cause.
    Reflect.set(process, "noDeprecation", true);
    return (process as unknown as { binding(name: string): Record<string, unknown> }).binding("fs");
  } catch {
    return {};
  } finally {
    if (noDeprecation === undefined) Reflect.deleteProperty(process, "noDeprecation");
    else Reflect.set(process, "noDeprecation", noDeprecation);
  }
}

function unmocked<T>(act: () => T): T {
  const mocks = natives.map(({ name }) => binding[name]);
  for (const { name, real } of natives) binding[name] = real;
  try {
    return act();
  } finally {
    natives.forEach(({ name }, index) => (binding[name] = mocks[index]));
  }
}

export function createFile(path: string): number {
  return unmocked(() => openSync(path, "wx"));
}

/** Returns the number of bytes. */
export function writeAt(file: number, position: number, text: string): number {
  const written = unmocked(() => writeSync(file, text, position));
  if (written < Buffer.byteLength(text)) throw new Error("the disk is full");
  return written;
}

export function rename(from: string, to: string): void {
  unmocked(() => renameSync(from, to));
}

export function writeToStderr(text: string): void {
  unmocked(() => writeSync(2, text));
}
