// The props of a `<button>` and of an `<input>` are two shapes that have hundreds of members in common. So a long list of
// members is cut into runs, one for each declaration that they come from, and those can be shared one by one.
import type { CarriedMember, CarriedShape } from "@typewarden/shape";

/** The same shapes under the same ids, followed by their runs. */
export function withRuns(shapes: CarriedShape[]): CarriedShape[] {
  const runs: CarriedShape[] = [];
  const add = (run: CarriedMember[]) => {
    const members = run.map((member) => ({ ...member, startsRun: undefined }));
    return shapes.length + runs.push({ kind: "object", carrier: "object", members, indexes: [] }) - 1;
  };
  const cut = shapes.map((shape) => {
    if (shape.kind !== "object" || !shape.members.some(({ startsRun }) => startsRun)) return shape;
    const starts = shape.members.flatMap(({ startsRun }, index) => (startsRun || index === 0 ? index : []));
    return {
      ...shape,
      members: [],
      runs: starts.map((start, run) => add(shape.members.slice(start, starts[run + 1]))),
    };
  });
  return [...cut, ...runs];
}
