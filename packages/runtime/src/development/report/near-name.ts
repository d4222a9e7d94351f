import { isObject } from "../../production/values/kind.js";
import { keysOf, min } from "../builtins.js";
import type { BadPart } from "../checker/fault.js";
import { isName } from "./preview.js";
import { isSecret, type Secrecy } from "./secrets.js";

const KEYS_COMPARED = 200;

/** A name may differ from the declared one in one letter of so many. */
const LETTERS_PER_EDIT = 4;

/** The key of `owner` that the type does not know, and that an absent member may have been renamed to. */
export function nearNameOf({ slot, key }: BadPart, owner: unknown, secrecy: Secrecy): string | undefined {
  if (typeof key !== "string" || !slot.siblings || !isObject(owner)) return undefined;
  const declared = new Set<unknown>(slot.siblings.map((member) => member.key));
  const wanted = lettersOf(key);
  let nearest: string | undefined;
  let least = wanted.length / LETTERS_PER_EDIT;
  for (const name of keysOf(owner).slice(0, KEYS_COMPARED)) {
    if (declared.has(name) || !isName(name.replaceAll("-", "_")) || isSecret(name, [], secrecy)) continue;
    const distance = distanceBetween(wanted, lettersOf(name));
    if (distance < least || (distance === least && nearest === undefined)) [nearest, least] = [name, distance];
  }
  return nearest;
}

function lettersOf(name: string): string {
  return name.toLowerCase().replace(/[-_$]/g, "");
}

/** The edits that turn one into the other. A word that was added or dropped at either end counts as one. */
function distanceBetween(a: string, b: string): number {
  const [short, long] = a.length < b.length ? [a, b] : [b, a];
  if (short !== long && short.length >= LETTERS_PER_EDIT && (long.startsWith(short) || long.endsWith(short))) return 1;
  let row = [...Array(b.length + 1).keys()];
  for (let i = 0; i < a.length; i++) {
    const above = row;
    row = [i + 1];
    for (let j = 0; j < b.length; j++) {
      const [diagonal = 0, up = 0, left = 0] = [above[j], above[j + 1], row[j]];
      row.push(min(diagonal + Number(a[i] !== b[j]), up + 1, left + 1));
    }
  }
  return row.at(-1) ?? 0;
}
