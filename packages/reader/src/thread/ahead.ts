// While the host compiles one file, the checker's thread reads those that it is likely to ask for next.
import { holdingSaves } from "../cache/store.js";
import { textOf } from "../disk/disk.js";
import { absolute, isDeclaration, isSource, parentOf } from "../disk/paths.js";
import { neighboursOf, readIntoCache } from "../reading.js";
import type { ReadRequest } from "../request.js";

/** A host may want only a few files of a large project, so each request earns a few guesses, and no more. */
const GUESSES_PER_REQUEST = 2;
const MOST_GUESSES = 32;

const seen = new Set<string>();
/** A bundler asks for what a file imports. Babel's command and a test runner go through a folder. */
const imported = new Set<string>();
const beside = new Set<string>();

let latest: ReadRequest;
let guesses = MOST_GUESSES;
let turn: NodeJS.Immediate | undefined;

/** `isDone` is false where the file itself has yet to be read. */
export function readOnFrom(request: ReadRequest, isDone: boolean): void {
  if (!request.cache || !request.sites.guards) return;
  latest = request;
  guesses = Math.min(guesses + GUESSES_PER_REQUEST, MOST_GUESSES);
  attempt(() => {
    if (!isDone) readIntoCache(request, false);
    const file = absolute(request.file);
    noteSeen(file);
    const { imports, all } = neighboursOf(request);
    const folder = parentOf(file);
    const isBeside = (other: string) => other.startsWith(folder) && parentOf(other) === folder;
    propose(imported, imports);
    propose(beside, all.filter(isBeside));
  });
  turn ??= setImmediate(guess);
}

/** One file in a turn, so that a request waits for no more than that. */
function guess(): void {
  const [file] = imported.size > 0 ? imported : beside;
  turn = undefined;
  if (file === undefined || guesses === 0) return;
  guesses--;
  noteSeen(file);
  attempt(() => {
    const request = {
      ...latest,
      file,
      text: textOf(file) ?? "",
      sites: { ...latest.sites, deliberate: false, calls: [] },
    };
    readIntoCache(request, true);
    propose(imported, neighboursOf(request).imports);
  });
  turn = setImmediate(guess);
}

function propose(queue: Set<string>, files: string[]): void {
  for (const file of files) if (!seen.has(file) && isSource(file) && !isDeclaration(file)) queue.add(file);
}

function noteSeen(file: string): void {
  seen.add(file);
  imported.delete(file);
  beside.delete(file);
}

/** Nothing is written behind the host's back, as it may be deleting the project. What is wrong is told when it asks. */
function attempt(work: () => void): void {
  try {
    holdingSaves(work);
  } catch {
    guesses = 0;
  }
}
