import { load, save } from "./store.js";

/** The result of `compute`, which must be JSON, and must follow from `inputs` and Typewarden's own code alone. */
export function remembered<Result>(folder: string | false, inputs: unknown[], compute: () => Result): Result {
  if (!folder) return compute();
  const key = JSON.stringify(inputs);
  const known = load<Result>(folder, key);
  if (known !== undefined) return known;
  const result = compute();
  save(folder, key, result);
  return result;
}
