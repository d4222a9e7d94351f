// Looking at all of a project for each of its files would make a build quadratic. So a read looks again at what
// its file is known to depend on, and at everything else whenever that is cheap or a new build seems to have begun.
import { anyChanged, beginPass } from "./disk/disk.js";
import { absolute, packageFolderOf } from "./disk/paths.js";
import type { Reading } from "./request.js";
import type { Survey } from "./survey/survey.js";

/** A project is small when a pass for each of its modules adds up to no more looks at the disk than this. */
const SMALL_PROJECT_LOOKS = 2000;
/** Otherwise a pass lasts this long for each look that it took, which keeps passes to about a percent of a build. */
const MILLISECONDS_PER_LOOK = 2;
const LONGEST_PASS = 5000;
/** In a first build, files that rest on more others than this share their looks, each for this long for every such file. */
const MANY_DEPENDENCIES = 100;
const MILLISECONDS_PER_DEPENDENCY = 1;

const timesRead = new Map<string, number>();
let shared = { paths: new Set<string>(), expiry: 0 };
const readInThisPass = new Set<string>();
let expiry = 0;

export function renewPass(): void {
  beginPass();
  readInThisPass.clear();
  expiry = 0;
}

/** Returns whether it did. */
export function renewPassIfDue(file: string): boolean {
  timesRead.set(file, (timesRead.get(file) ?? 0) + 1);
  const isDue = readInThisPass.has(file) || performance.now() >= expiry;
  if (isDue) renewPass();
  return isDue;
}

/** Whether one of the user's files that the reading rests on has changed since this pass saw it. */
export function isOvertaken(
  file: string,
  { dependencies, missing }: Pick<Reading, "dependencies" | "missing">,
): boolean {
  const self = absolute(file);
  const home = packageFolderOf(self);
  const isOwn = (path: string) => !path.includes("/node_modules/") || packageFolderOf(path) === home;
  const paths = [...dependencies, ...missing].filter(isOwn);
  if (paths.length <= MANY_DEPENDENCIES || timesRead.get(file) !== 1) return anyChanged([self, ...paths]);
  // Where imports run in circles, every file rests on all the others.
  const now = performance.now();
  if (now >= shared.expiry) shared = { paths: new Set(), expiry: now + paths.length * MILLISECONDS_PER_DEPENDENCY };
  const unseen = paths.filter((path) => !shared.paths.has(path));
  for (const path of unseen) shared.paths.add(path);
  return anyChanged([self, ...unseen]);
}

export function noteRead(file: string, { facts, modules }: Survey): void {
  readInThisPass.add(file);
  const isLarge = facts.length * modules.length > SMALL_PROJECT_LOOKS;
  const duration = Math.min(facts.length * MILLISECONDS_PER_LOOK, LONGEST_PASS);
  expiry = isLarge ? expiry || performance.now() + duration : 0;
}
