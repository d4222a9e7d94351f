import { isDeepStrictEqual } from "node:util";
import { applyPatch, structuredPatch } from "diff";
import { parse } from "jsonc-parser";
import { type Change, read } from "../../changes.js";
import { CannotEdit } from "../../errors.js";
import { localPath } from "../../files.js";
import type { Package } from "../package.js";
import { toolSteps } from "../steps.js";
import { removePreloads } from "../tools/bun.js";
import { recordedChanges } from "./record.js";
import { ownOptionsIn, withoutSetup, type WasChanged } from "./remove.js";

interface UndoPlan {
  changes: Change[];
  refused: { file: string; reason: string }[];
  notes: string[];
}

/** Reverses the recorded changes. Without a record, as in a fresh clone, takes out whatever `init` could have written. */
export function planUndo(packages: [Package, ...Package[]]): UndoPlan {
  const recorded = recordedChanges(packages[0].folder);
  const steps = packages.flatMap(toolSteps);
  const files =
    recorded.length > 0
      ? recorded.map(({ file }) => file)
      : [...steps.map(({ file }) => file), ...packages.map((pkg) => pkg.manifestFile)];
  const plan: UndoPlan = { changes: [], refused: [], notes: [] };
  for (const file of new Set(files)) {
    try {
      const before = read(file);
      const own = recorded.filter((change) => change.file === file);
      const blank = steps.find((step) => step.file === file)?.blank ?? "";
      const after = own.length > 0 ? own.reduceRight(reversed, before) : removed(file, before, blank);
      if (after === before) continue;
      plan.changes.push({ file, before, after });
      const kept = ownOptionsIn(file, after);
      const lost = ownOptionsIn(file, before).filter((name) => !kept.includes(name));
      if (lost.length > 0)
        plan.notes.push(
          `Your options in ${localPath(file)} go with the plugin: ${lost.join(", ")}. To keep them, put them under "typewarden" in package.json.`,
        );
    } catch (error) {
      if (!(error instanceof CannotEdit)) throw error;
      plan.refused.push({ file, reason: error.message });
    }
  }
  return plan;
}

/** Later edits are kept. If they touch the same lines or use Typewarden further, the file is read for what to take out. */
function reversed(text: string | undefined, { file, before, after = "" }: Change): string | undefined {
  if (text === undefined || text === after) return text && before;
  const mentions = (it: string) => it.split("typewarden").length;
  const patch = structuredPatch("", "", after, before ?? "", "", "", { context: 1 });
  const patched = before !== undefined && mentions(text) === mentions(after) && applyPatch(text, patch);
  return (
    patched || removed(file, text, undefined, file.endsWith(".json") ? differenceOf(before ?? "", after) : undefined)
  );
}

function differenceOf(...texts: [before: string, after: string]): WasChanged {
  const [before, after] = texts.map((text): unknown => parse(text));
  const at = (value: unknown, keys: string[]) => keys.reduce((object, key) => Reflect.get(Object(object), key), value);
  return (keys) => !isDeepStrictEqual(at(before, keys), at(after, keys));
}

/** A file of which only `blank` remains is one that `init` made. */
function removed(file: string, text: string | undefined, blank?: string, wasChanged?: WasChanged): string | undefined {
  if (!text?.includes("typewarden")) return text;
  const rest = file.endsWith(".toml") ? removePreloads(text) : withoutSetup(file, text, wasChanged);
  return rest === blank ? undefined : rest;
}
