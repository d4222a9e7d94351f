/** Stands as a target in a destructuring assignment, so that a value can be checked before it is written. */
export function sink(
  write: (value: unknown, owner: unknown, key: unknown) => void,
  owner?: unknown,
  key?: unknown,
): object {
  return {
    set value(value: unknown) {
      write(value, owner, key);
    },
  };
}
