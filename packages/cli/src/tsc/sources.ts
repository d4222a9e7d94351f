import { statSync } from "node:fs";
import { type Options, resolveSettings, transform, type Transformed, warningsOfBuild } from "@typewarden/babel";
import { tell } from "../text.js";

export type GuardSource = (file: string, text: string, options: Options) => Transformed;

/** Returns a function that guards a source, and does so again only when it or what its types come from has changed. */
export function sourceGuard(): GuardSource {
  const known = new Map<string, { text: string; stamp: string; guarded: Transformed }>();

  return (file, text, options) => {
    const key = `${options.tsconfig} ${file}`;
    const earlier = known.get(key);
    // Any new file may declare a type that is unresolved.
    if (earlier?.text === text && earlier.guarded.folders.length === 0 && earlier.stamp === stampOf(earlier.guarded))
      return earlier.guarded;

    const moduleFormat = resolveSettings(options, file).packageType === "module" ? "esm" : undefined;
    const guarded = transform(text, file, options, { moduleFormat, showsWarnings: true });
    for (const warning of warningsOfBuild(guarded.warnings, file)) tell(warning);
    known.set(key, { text, stamp: stampOf(guarded), guarded });
    return guarded;
  };
}

function stampOf({ dependencies, missing }: Transformed): string {
  return [...dependencies, ...missing].map(modifiedAt).join();
}

export function modifiedAt(file: string): number | undefined {
  return statSync(file, { throwIfNoEntry: false })?.mtimeMs;
}
