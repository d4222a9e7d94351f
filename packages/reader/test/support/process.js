import { execFile } from "node:child_process";
import { promisify } from "node:util";
import { readerFile } from "./project.js";

/**
 * Calls `script(read, input, reader)` in a new process, which must end by itself, and returns the result.
 * The script can use `require`, and nothing else from outside itself.
 */
export async function inNewProcess(script, input, flags = []) {
  const reader = `require(${JSON.stringify(readerFile)})`;
  const call = `(${script})(${reader}.read, JSON.parse(process.argv[1]), ${reader})`;
  const code = `Promise.resolve(${call}).then((result) => console.log(JSON.stringify(result)))`;
  const { stdout } = await promisify(execFile)(process.execPath, [...flags, "-e", code, JSON.stringify(input)]);
  return JSON.parse(stdout);
}

/** Reads in a new process, and tells which checkers that loaded. */
export function readInNewProcess(requests) {
  return inNewProcess((_, input, { read }) => {
    const readings = input.map((request) => read(request));
    const modules = Object.keys(require.cache).map((file) => file.replaceAll("\\", "/"));
    const entries = { "ts-morph": "/@ts-morph/common/dist/typescript.js", native: "/dist/api/sync/api.js" };
    const loaded = Object.keys(entries).filter((name) => modules.some((file) => file.endsWith(entries[name])));
    return { readings, loaded };
  }, requests);
}
