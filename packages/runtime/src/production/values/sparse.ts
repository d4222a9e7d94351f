/** A sparse array may have a length of billions, so from its first hole on it is gone through by its keys. */

/** The positions from `start` and before `end` that hold an element. */
export function positionsFrom(list: unknown[], start: number, end: number): number[] {
  const isPosition = (key: string) => /^\d+$/.test(key) && +key >= start && +key < end;
  return Object.keys(list).filter(isPosition).map(Number);
}

/** `depth` and `run` are handed on to the check. */
export function everyElement<Run>(
  list: unknown[],
  start: number,
  end: number,
  check: (element: unknown, depth: number, run: Run) => boolean,
  depth: number,
  run: Run,
): boolean {
  return positionsFrom(list, start, end).every((position) => check(list[position], depth, run));
}
