// Finished output is kept with the reading that it was made from. The reader is still asked each time, so an entry is as
// fresh as a reading is, and it outlives any edit elsewhere that leaves the reading as it was.
import { cache, digest, read, type Reading, type ReadRequest } from "@typewarden/reader";
import { baselineDigest } from "./config/baseline.js";
import type { Settings } from "./config/settings.js";
import { babelVersions } from "./load.js";
import { withReader } from "./read-types.js";

interface Entry<Output> {
  /** None for a file that needed no types. */
  basis?: { request: Omit<ReadRequest, "text"> & { text?: string }; digest: string };
  output: Output;
}

/**
 * What `generate` makes of a text, without calling it if the cache knows. `inputs` is whatever else decides the output,
 * apart from the settings and the file's types.
 */
export function cachedOutput<Output extends { code?: string }>(
  text: string,
  { collectorUrl = "", ...settings }: Settings,
  inputs: unknown[],
  generate: () => Output,
): Output {
  if (!settings.cache || settings.production) return generate();
  // Each `typewarden check` has a new, secret address. One of the same length takes its place, which keeps the map true.
  const blank = collectorUrl && digest(text).padEnd(collectorUrl.length, "-").slice(0, collectorUrl.length);
  const baseline = settings.baseline && baselineDigest(settings.baseline);
  const key = JSON.stringify(["output", babelVersions(), digest(text), settings, baseline, blank, inputs]);

  const known = cache.load<Entry<Output>>(settings.cache, key);
  let basis = known?.basis;
  let reading = basis && read({ text, ...basis.request });
  if (known && basis?.digest === (reading && digestOf(reading))) return replaced(known.output, blank, collectorUrl);

  // The request follows from the key. To make it twice would look to the reader like the start of a new build.
  const output = withReader((request) => {
    reading ??= read(request);
    basis = {
      request: { ...request, text: request.text === text ? undefined : request.text },
      digest: digestOf(reading),
    };
    return reading;
  }, generate);
  cache.save(settings.cache, key, { basis, output: replaced(output, collectorUrl, blank) } satisfies Entry<Output>);
  return output;
}

function digestOf(reading: Reading): string {
  return digest(JSON.stringify(reading));
}

function replaced<Output extends { code?: string }>(output: Output, from: string, to: string): Output {
  return from ? { ...output, code: output.code?.replaceAll(from, to) } : output;
}
