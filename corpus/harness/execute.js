import { spawnSync } from "node:child_process";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { corpusFolder } from "./paths.js";

/** Runs a task of child.js in a new process. */
export function execute(task, pkg, folder) {
  const [output, log] = [`${folder}.${task}.json`, `${folder}.${task}.violations.jsonl`];
  for (const file of [output, log]) writeFileSync(file, "");
  const script = join(corpusFolder, "harness/child.js");
  const child = spawnSync(process.execPath, ["--enable-source-maps", script, task, pkg.folder, folder, output], {
    cwd: folder,
    env: { ...process.env, NODE_ENV: "development", TZ: "UTC", CORPUS_VIOLATIONS: log },
    encoding: "utf8",
    maxBuffer: Infinity,
    timeout: (task === "tests" ? 30 : 10) * 60_000,
  });
  if (child.status !== 0) {
    throw new Error(`The ${task} task in ${folder} ended with ${child.signal ?? child.status}:\n${child.stderr}`);
  }
  const lines = readFileSync(log, "utf8").split("\n").filter(Boolean);
  return { results: JSON.parse(readFileSync(output, "utf8")), violations: lines.map((line) => JSON.parse(line)) };
}

/** The outcomes of a package's own tests without guards. They take minutes, so they are kept with the build. */
export function unguardedTests(pkg, folder) {
  const kept = join(folder, "test-outcomes.json");
  if (!existsSync(kept)) writeFileSync(kept, JSON.stringify(execute("tests", pkg, folder).results));
  return JSON.parse(readFileSync(kept, "utf8"));
}
