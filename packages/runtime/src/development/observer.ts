import type { RunningSite, Sighting } from "@typewarden/shape";
import { nodeProcess } from "./builtins.js";

/** How `typewarden check` hears of what guards do. */
export interface Observer {
  redact?: boolean;
  /** The mode that was given for this run. */
  mode?: "adaptive" | "bounded" | "exhaustive" | undefined;
  /** The runtime has been loaded. Code that was built beforehand may run its guards without a further word. */
  loaded(): void;
  /** A module has been loaded that was built to tell of each site that runs. */
  expectSites(): void;
  ran(site: RunningSite): void;
  /** A site has left a part of a value unchecked, for the reason that it gives. */
  gaveUp(site: RunningSite): void;
  found(sighting: Sighting, times: number): Tally;
  /** For a test runner that only the observer can ask. */
  runningTest?(): string | undefined;
}

/** The record of one sighting. */
export interface Tally {
  id: number;
  repeat(times: number): void;
}

export const OBSERVER = /* @__PURE__ */ Symbol.for("typewarden.observer");

type Holder = Record<symbol, Observer | undefined>;

/** In Node it stands on `process`, which test runners hand to their sandboxes where they hand over no other global. */
export function observer(): Observer | undefined {
  return (nodeProcess as Holder | undefined)?.[OBSERVER] ?? (globalThis as unknown as Holder)[OBSERVER];
}
