// Not a fixture, as the tag would keep all the fixtures from the native engine.
import { expect, test } from "vitest";
import { caught, createProject } from "../../../test/support/project.js";

const project = createProject();
const run = (code) => project.run(code, {}, { file: "src/main.js" });

test.each([
  "/** @yields {{ id: number }} a row */ export function* rows(row) { yield row; }",
  "/** @yield {{ id: number }} */ export const rows = function* (row) { yield* [row]; };",
  `/** @typedef {{ id: number }} Row */
   /** @throws {RangeError} never
     * @yields {Row}
     * @returns {void} */ export function* rows(row) { yield row; }`,
  `/** @yields {string}
     * @returns {Generator<{ id: number }>} */ export function* rows(row) { yield row; }`,
])("what a generator yields is checked in %s", (code) => {
  const { rows } = run(code);
  expect([...rows({ id: 1 })]).toEqual([{ id: 1 }]);
  expect(caught(() => [...rows({ id: "1" })])).toMatchObject({ kind: "yield", path: "yield.id", expected: "number" });
});
