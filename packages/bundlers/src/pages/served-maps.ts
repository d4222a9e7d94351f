import { remembered } from "@typewarden/shape";
import { inlineMapIn, mapReferenceIn, tracerOf, type Tracer } from "../stacks/source-map.js";
import { readUpTo } from "./listen.js";

const LARGEST_SCRIPT = 100_000_000;
const TIMEOUT_MILLISECONDS = 10_000;
const LOOPBACK = /^https?:\/\/(?:localhost|127\.0\.0\.1|\[::1\])(?::\d+)?$/;

/** Finds the source map of the code at a URL. Evaluated code has it in one of `scripts`. */
export type MapFinder = (url: string, scripts: string[]) => Promise<Tracer | undefined>;

/** Asks a page's own server for its scripts and their maps, each once. It asks no other server, and none on another machine. */
export function servedMaps(origin: string): MapFinder {
  const download = remembering(async (url) => {
    if (!LOOPBACK.test(origin) || new URL(url).origin !== origin) return "";
    const response = await fetch(url, { redirect: "error", signal: AbortSignal.timeout(TIMEOUT_MILLISECONDS) });
    return response.ok && response.body ? readUpTo(LARGEST_SCRIPT, response.body) : "";
  });

  async function evaluatedReference(url: string, scripts: string[]): Promise<string | undefined> {
    for (const script of scripts) {
      // It stands in a string, with its line breaks escaped, right before the name that the code gives itself.
      const [before = "", after] = ((await download(script)) ?? "").split(`\\n//# sourceURL=${url}\\n`, 2);
      if (after !== undefined) return before.slice(before.lastIndexOf("data:"));
    }
    return undefined;
  }

  return remembering(async (url, scripts: string[]) => {
    const reference = url.startsWith("http")
      ? mapReferenceIn((await download(url)) ?? "")
      : await evaluatedReference(url, scripts);
    if (!reference) return undefined;
    const inline = inlineMapIn(reference);
    const base = new URL(inline ? url : reference, url);
    return tracerOf(JSON.parse(inline ?? (await download(base.href)) ?? ""), base);
  });
}

/** What cannot be had leaves a frame as it was built. */
function remembering<Result, More extends unknown[]>(load: (url: string, ...more: More) => Promise<Result>) {
  const known = new Map<string, Promise<Result | undefined>>();
  return (url: string, ...more: More) => remembered(known, url, () => load(url, ...more).catch(() => undefined));
}
