import type { Source } from "./sources.js";

/** Puts `text` in the place of what lies between two offsets. */
export interface Edit {
  source: Source;
  start: number;
  end: number;
  text: string;
  order: number;
  /** For an opening bracket, the offset of its closing one. Two types may start at one offset. */
  closesAt?: number;
}

/** Among insertions at one offset, as in `name?: (string | null)[] | null`. */
export const order = { optional: 0, annotation: 1, innerBracket: 2, literal: 3, nullish: 4, outerBracket: 5 };

export function insertion(source: Source, at: number, text: string, step: keyof typeof order): Edit {
  return { source, start: at, end: at, text, order: order[step] };
}
