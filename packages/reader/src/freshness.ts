// Looking at all of a project for each of its files would make a build quadratic. So a read looks again at what
// its file is known to depend on, and at everything else whenever that is cheap or a new build seems to have begun.
import { anyChanged, beginPass } from "./disk/disk.js";
import { absolute, packageFolderOf, slashed } from "./disk/paths.js";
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

type Inputs = Pick<Reading, "dependencies" | "missing">;

/** Does some work on a file, and again if what it rests on has changed. A `visit` that recurs is a sign of a new build. */
export function withFreshDisk<Result extends Inputs>(file: string, visit: string, work: () => Result): Result {
  timesRead.set(visit, (timesRead.get(visit) ?? 0) + 1);
  const isNewPass = readInThisPass.has(visit) || performance.now() >= expiry;
  if (isNewPass) renewPass();
  try {
    const result = work();
    if (isNewPass || !hasChangedSincePass(file, timesRead.get(visit) === 1, result)) return result;
    renewPass();
    return work();
  } catch (error) {
    // The next read must see the mended config.
    renewPass();
    throw error;
  }
}

export function renewPass(): void {
  beginPass();
  readInThisPass.clear();
  expiry = 0;
}

/** Whether one of the user's files that a result rests on has changed since this pass saw it. */
function hasChangedSincePass(file: string, isFirstVisit: boolean, { dependencies, missing }: Inputs): boolean {
  const self = absolute(file);
  const home = packageFolderOf(self);
  const isOwn = (path: string) => !path.includes("/node_modules/") || packageFolderOf(path) === home;
  const paths = [...dependencies, ...missing].map(slashed).filter(isOwn);
  if (paths.length <= MANY_DEPENDENCIES || !isFirstVisit) return anyChanged([self, ...paths]);
  // Where imports run in circles, every file rests on all the others.
  const now = performance.now();
  if (now >= shared.expiry) shared = { paths: new Set(), expiry: now + paths.length * MILLISECONDS_PER_DEPENDENCY };
  const unseen = paths.filter((path) => !shared.paths.has(path));
  for (const path of unseen) shared.paths.add(path);
  return anyChanged([self, ...unseen]);
}

export function noteRead(visit: string, { facts, modules }: Survey): void {
  readInThisPass.add(visit);
  const isLarge = facts.length * modules.length > SMALL_PROJECT_LOOKS;
  const duration = Math.min(facts.length * MILLISECONDS_PER_LOOK, LONGEST_PASS);
  expiry = isLarge ? expiry || performance.now() + duration : 0;
}
