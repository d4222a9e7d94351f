import * as disk from "./disk.js";
import { pathKey } from "./paths.js";

/** The text given for a file, where the disk has another or none. */
export interface Overlay {
  file: string;
  text: string;
  hash: string;
}

type Question = "kind" | "hash" | "listing" | "real";

/** Something that a compiler asked about the disk, and what it was told. */
export type Fact = [question: Question, path: string, answer: string, stamp?: string];

/** The disk as one program sees it. While all its facts hold, building the program again would give the same one. */
export interface View {
  overlay: Overlay | undefined;
  facts: Map<string, Fact>;
  kindOf(path: string): disk.Kind;
  contentOf(path: string): { text: string; hash: string } | undefined;
  listingOf(folder: string): disk.Listing;
  realPathOf(path: string): string;
}

export function createView(overlay: Overlay | undefined): View {
  function note(question: Question, path: string): string {
    const fact: Fact = [question, path, ""];
    fact[2] = answer(fact, view.overlay);
    if (question === "hash" && !covers(view.overlay, path)) fact[3] = disk.stampOf(path);
    view.facts.set(`${question} ${path}`, fact);
    return fact[2];
  }

  const view: View = {
    overlay,
    facts: new Map(),
    kindOf: (path) => note("kind", path) as disk.Kind,
    realPathOf: (path) => note("real", path),
    contentOf(path) {
      const text = covers(view.overlay, path) ? view.overlay.text : disk.textOf(path);
      const hash = note("hash", path);
      return text === undefined ? undefined : { text, hash };
    },
    listingOf: (folder) => JSON.parse(note("listing", folder)) as disk.Listing,
  };
  return view;
}

export function holds(fact: Fact, overlay: Overlay | undefined): boolean {
  return answer(fact, overlay) === fact[2];
}

function answer([question, path, hash, stamp]: Fact, overlay: Overlay | undefined): string {
  switch (question) {
    case "kind":
      return covers(overlay, path) ? "file" : disk.kindOf(path);
    case "hash":
      return covers(overlay, path)
        ? overlay.hash
        : (disk.hashOf(path, stamp && hash ? { stamp, hash } : undefined) ?? "");
    case "listing":
      return JSON.stringify(disk.listingOf(path));
    case "real":
      return disk.realPathOf(path);
  }
}

function covers(overlay: Overlay | undefined, path: string): overlay is Overlay {
  return overlay !== undefined && pathKey(overlay.file) === pathKey(path);
}
