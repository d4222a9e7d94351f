// What an edit of one function's body costs: in a new process, and in a watcher as its project grows.
import { execFileSync, fork } from "node:child_process";
import { once } from "node:events";
import { setTimeout } from "node:timers/promises";
import { linkedProject } from "./linked-project.js";
import { compareInRounds } from "./rounds.js";

/** A file's times tell that it has changed only once they have settled, as they have when a person saves it. */
const settle = () => setTimeout(100);

const small = linkedProject(24);

function timeRun() {
  const start = performance.now();
  execFileSync(process.execPath, ["--import", "typewarden/register", "src/main.ts"], { cwd: small.folder });
  return performance.now() - start;
}

timeRun();
await compareInRounds("A new process under register, 24 files", [
  { name: "after no edit", time: timeRun },
  { name: "after one edit", limit: 3, time: () => (small.edit(), settle().then(timeRun)) },
]);

/** Gives a function that edits a project of so many files, and times esbuild's rebuild. */
async function watcherOf(files, plugin) {
  const { folder, edit } = linkedProject(files);
  const child = fork(new URL("esbuild-rebuild.js", import.meta.url), [plugin], { cwd: folder });
  await once(child, "message");
  child.channel.unref();
  child.unref();
  return async () => {
    edit();
    await settle();
    child.channel.ref();
    child.send("rebuild");
    const [time] = await once(child, "message");
    child.channel.unref();
    return time;
  };
}

await compareInRounds("esbuild's rebuild after one edit", [
  { name: "300 files", time: await watcherOf(300, "with") },
  { name: "3,000 files", limit: 2, time: await watcherOf(3000, "with") },
  { name: "300 files, without the plugin", time: await watcherOf(300, "without") },
  { name: "3,000 files, without the plugin", time: await watcherOf(3000, "without") },
]);
