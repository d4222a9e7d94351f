export type Group<T> = [T, ...T[]];

/** Groups come in the order of their first items. */
export function groupBy<T>(items: T[], keyOf: (item: T) => (string | number)[]): Group<T>[] {
  const groups = new Map<string, Group<T>>();
  for (const item of items) {
    const key = JSON.stringify(keyOf(item));
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return [...groups.values()];
}
