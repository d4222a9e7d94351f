import { resolve } from "node:path";
import {
  countIn,
  formatFrame,
  listenToPages,
  listIn,
  readViolation,
  recordIn,
  servedMaps,
  sourceFrames,
  textIn,
  type Listener,
  type MapFinder,
} from "@typewarden/bundlers";
import { fieldsOf, type CollectorSettings } from "../collect/protocol.js";
import { createRecorder, type Trails } from "../collect/recorder.js";
import { messageOf } from "../errors.js";
import { tell } from "../text.js";

const mostViolations = 10_000;
const pagesKept = 100;

/** Records what pages report in a journal of this process. Where nothing may listen, the check goes on without them. */
export async function collectFromPages({ folders, redact }: CollectorSettings): Promise<Listener | undefined> {
  const recorder = createRecorder(folders);
  const distinct = new Set<string>();
  const trailsOf = recent((): Trails => new Map());
  const mapsOf = recent<MapFinder>(servedMaps);

  function admit(identity: string): void {
    if (distinct.has(identity)) return;
    if (distinct.size === mostViolations) tell(`Pages sent over ${mostViolations} violations. The rest are left out.`);
    if (distinct.size <= mostViolations) distinct.add(identity);
    if (distinct.size > mostViolations) throw new RangeError("too many violations");
  }

  async function receive(report: unknown, origin: string): Promise<string> {
    const { page, root, tallies } = recordIn(report);
    const speaker = { cwd: resolve(textIn(root)), trails: trailsOf(textIn(page)) };
    const heard = listIn(tallies)
      .map(recordIn)
      .map(({ violation, count }) => ({ violation: readViolation(violation), count: countIn(count) }));
    recorder.open();
    for (const { violation, count } of heard) {
      admit(JSON.stringify([violation.declaredAt, fieldsOf(violation)]));
      // The server may be gone by the time of the report, and its source maps with it.
      const frames = await sourceFrames(violation, resolve(speaker.cwd, violation.declaredAt.file), mapsOf(origin));
      recorder.record({ ...violation, stack: frames.map(formatFrame).join("\n") }, count, speaker);
    }
    return "";
  }

  try {
    const listener = await listenToPages(receive);
    return { ...listener, url: redact ? `${listener.url}?redact` : listener.url };
  } catch (error) {
    tell(`Violations in browsers will not be collected: ${messageOf(error)}`);
    return undefined;
  }
}

/** Makes one thing for each key, and keeps the latest. */
function recent<Thing>(make: (key: string) => Thing): (key: string) => Thing {
  const things = new Map<string, Thing>();
  return (key) => {
    if (!things.has(key)) things.set(key, make(key));
    if (things.size > pagesKept) things.delete(things.keys().next().value!);
    return things.get(key)!;
  };
}
