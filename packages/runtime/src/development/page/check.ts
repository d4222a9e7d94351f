import type { RunningSite, Sighting } from "@typewarden/shape";
import { isWorkerd, nodeProcess, page, printWarning, setTimeout, soon } from "../builtins.js";
import { OBSERVER, observer, type Observer } from "../observer.js";
import { poster, scriptsFor } from "./post.js";

/** After this many reports, a page waits a second before it reports mere repeats. */
const PROMPT_REPORTS = 50;

/** A report stays well below the size that the listener takes. */
const MOST_PER_REPORT = 100;

/** A sighting, and how many of its occurrences are yet to be reported. */
interface Unsent {
  id: number;
  sighting: Sighting;
  scripts: string[];
  count: number;
}

/**
 * Every module that is built under `typewarden check` calls this. In a page, a worker or an edge runtime it brings the
 * observer that Node gets from a preload. Code that runs only in Node has no `url`.
 */
export function reportToCheck(url?: string): void {
  if (url && !observer() && !nodeProcess) Reflect.set(globalThis, OBSERVER, createObserver(url));
  observer()?.expectSites();
}

function createObserver(url: string): Observer {
  const post = poster(url);
  const { crypto } = globalThis;
  const unsent = new Set<Unsent>();
  const sites = { ran: [] as RunningSite[], gaveUp: [] as RunningSite[] };
  let name: string | undefined;
  let sightings = 0;
  let reports = 0;
  const isScheduled = { soon: false, later: false };

  function flush(): void {
    try {
      // A test may have frozen the clock, or seeded `Math.random`.
      name ??= crypto.getRandomValues(new Uint32Array(2)).join();
    } catch {
      // While its modules load, workerd allows neither this nor a request. The next report takes these along.
      return;
    }
    while (unsent.size + sites.ran.length + sites.gaveUp.length > 0) {
      const tallies = [...unsent].slice(0, MOST_PER_REPORT);
      const [ran, gaveUp] = [sites.ran, sites.gaveUp].map((list) => list.splice(0, MOST_PER_REPORT));
      const sent = tallies.map((tally) => ({ ...tally }));
      for (const tally of tallies) if (unsent.delete(tally)) tally.count = 0;
      reports++;
      post({ page: name, ran, gaveUp, tallies: sent }, (answer) => answer === undefined && warnOfLoss(sent));
    }
  }

  function warnOfLoss(lost: Unsent[]): void {
    for (const { sighting } of lost)
      printWarning(
        `This did not reach typewarden check at ${new URL(url).origin}:`,
        sighting.headline,
        sighting.fault.detail,
      );
  }

  function schedule(when: "soon" | "later"): void {
    if (isScheduled[when]) return;
    isScheduled[when] = true;
    const run = () => {
      isScheduled[when] = false;
      flush();
    };
    // In workerd a timer ends with the request that set it.
    if (when === "soon" || isWorkerd) void soon(run);
    else setTimeout(run, 1000);
  }

  function note(list: RunningSite[], site: RunningSite): void {
    list.push(site);
    schedule("soon");
  }

  page.addEventListener?.("pagehide", flush);

  return {
    redact: url.endsWith("?redact"),
    loaded() {},
    expectSites() {},
    ran: (site) => note(sites.ran, site),
    gaveUp: (site) => note(sites.gaveUp, site),
    found(sighting, count) {
      const tally = { id: sightings++, sighting, scripts: scriptsFor(sighting.stack), count };
      unsent.add(tally);
      flush();
      return {
        id: tally.id,
        repeat(times) {
          tally.count += times;
          unsent.add(tally);
          schedule(reports < PROMPT_REPORTS ? "soon" : "later");
        },
      };
    },
  };
}
