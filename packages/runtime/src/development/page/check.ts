import { observer, type Observer } from "../observer.js";
import { dataOf, identityOf, page, poster } from "./post.js";

/** The paths of a recursive type are endless. */
const REMEMBERED = 1000;

/** After this many reports, a page waits a second before it reports mere repeats. */
const PROMPT_REPORTS = 50;

/** The first occurrence of a violation, and how many are yet to be reported. */
interface Tally {
  violation: object;
  count: number;
}

/**
 * Every module that is built under `typewarden check` calls this. In a page or a worker it brings the observer that
 * Node gets from a preload. `root` is the folder that the module's file names start at.
 */
export function reportToCheck(url: string, root: string): void {
  if (observer() || globalThis.process?.versions?.node) return;
  const own = createObserver(url, root);
  Reflect.set(globalThis, Symbol.for("typewarden.observer"), own);
  own.loaded();
}

function createObserver(url: string, root: string): Observer {
  const post = poster(url);
  const { queueMicrotask, setTimeout } = globalThis;
  // A test may have frozen the clock, or seeded `Math.random`.
  const id = crypto.getRandomValues(new Uint32Array(2)).join();
  const tallies = new Map<string, Tally>();
  let reports = 0;
  let isScheduled = false;

  function send(sent: Tally[], onFailure?: () => void): void {
    reports++;
    post({ page: id, root, tallies: sent }, (answer) => answer === undefined && onFailure?.());
  }

  function flush(onFailure?: () => void): void {
    isScheduled = false;
    const due = [...tallies.values()].filter(({ count }) => count > 0);
    if (due.length > 0) send(due, onFailure);
    for (const tally of due) tally.count = 0;
  }

  page.addEventListener?.("pagehide", () => flush());

  return {
    mode: "bounded",
    redact: url.endsWith("?redact"),
    loaded() {
      if (reports === 0) send([]);
    },
    report(violation) {
      const identity = identityOf(violation) + JSON.stringify(violation.others);
      const known = tallies.get(identity);
      if (!known) {
        if (tallies.size >= REMEMBERED) tallies.clear();
        tallies.set(identity, { violation: dataOf(violation), count: 1 });
        return flush(() => console.warn(`This did not reach typewarden check at ${new URL(url).origin}:`, violation));
      }
      known.count++;
      Object.assign(known.violation, { fault: violation.fault });
      if (isScheduled) return;
      isScheduled = true;
      if (reports < PROMPT_REPORTS) queueMicrotask(() => flush());
      else setTimeout(() => flush(), 1000);
    },
  };
}
