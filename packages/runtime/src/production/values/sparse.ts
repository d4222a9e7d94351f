/** A sparse array may have a length of billions, so from its first hole on it is gone through by its keys. */

/** The positions from `start` and before `end` that hold an element. */
export function positionsFrom(list: unknown[], start: number, end: number): number[] {
  const isPosition = (key: string) => /^\d+$/.test(key) && +key >= start && +key < end;
  return Object.keys(list).filter(isPosition).map(Number);
}

export function everyElement(
  list: unknown[],
  start: number,
  end: number,
  test: (element: unknown, nesting?: number) => boolean,
  nesting?: number,
): boolean {
  return positionsFrom(list, start, end).every((position) => test(list[position], nesting));
}
