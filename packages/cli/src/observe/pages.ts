import { resolve } from "node:path";
import {
  formatFrame,
  listenToPages,
  loadPageSchemas,
  servedMaps,
  sourceFrames,
  type Listener,
  type MapFinder,
} from "@typewarden/bundlers";
import type { Tally } from "@typewarden/runtime";
import { remembered } from "@typewarden/shape";
import { createObserver } from "../collect/observer.js";
import type { CollectorSettings } from "../collect/protocol.js";
import { messageOf } from "../errors.js";
import { tell } from "../text.js";

const mostSightings = 10_000;

/** Records what pages report in a journal of this process. Where nothing may listen, the check goes on without them. */
export async function collectFromPages(settings: CollectorSettings): Promise<Listener | undefined> {
  const observer = createObserver(settings, "a page");
  /** By page, and by the number that the page gave them. */
  const tallies = new Map<string, Tally>();
  const maps = new Map<string, MapFinder>();

  async function receive(report: unknown, origin: string): Promise<string> {
    const schemas = await loadPageSchemas();
    const { page, ran, gaveUp, tallies: heard } = schemas.report.mask(report);
    const keyOf = (id: number) => `${page} ${id}`;
    observer.expectSites();
    ran.forEach(observer.ran);
    gaveUp.forEach(observer.gaveUp);
    for (const { id, sighting, scripts, count } of heard) {
      const key = keyOf(id);
      const tally = tallies.get(key);
      if (tally) tally.repeat(count);
      else if (tallies.size >= mostSightings) observer.lose(new RangeError(`pages sent over ${mostSightings} faults`));
      else {
        const { site, stack, follows } = sighting;
        const findMap = remembered(maps, origin, () => servedMaps(origin));
        // The server may be gone by the time of the report, and its source maps with it.
        const frames = await sourceFrames({ stack, scripts }, resolve(site.root ?? "", site.at.file), findMap);
        const earlier = follows === undefined ? undefined : tallies.get(keyOf(follows))?.id;
        const added = observer.found(
          { ...sighting, follows: earlier, stack: frames.map(formatFrame).join("\n") },
          count,
        );
        // Nothing more is said of a fault that a site only met again.
        if (earlier === undefined) tallies.set(key, added);
      }
    }
    return "";
  }

  try {
    const listener = await listenToPages(receive);
    const url = settings.redact ? `${listener.url}?redact` : listener.url;
    return { url, close: () => listener.close().then(observer.flush) };
  } catch (error) {
    tell(`Violations in browsers will not be collected: ${messageOf(error)}`);
    return undefined;
  }
}
