import { compareOnShapes } from "./compare.js";
import { withTypewarden, withTypia } from "./compile.js";
import { geometricMean } from "./measure.js";
import { printSection, target } from "./output.js";
import { typewardenSource, typiaSource } from "./sources.js";

/** The section for one explicit validator, as built for production. typia runs in its faster form, made once by `factory`. */
export async function compareValidator(name, factory, peers, limits = {}) {
  const ours = await withTypewarden(
    name,
    typewardenSource((type) => `(value: unknown) => ${name}<${type}>(value)`),
    { production: true },
  );
  const typia = await withTypia(
    `${name}-typia`,
    typiaSource((type) => `typia.${factory}<${type}>()`),
  );
  const contenders = { Typewarden: (shape) => ours[shape], typia: (shape) => typia[shape], ...peers };
  const { rows, ratios } = await compareOnShapes(contenders, { throwing: name === "assert" });
  const targets = Object.entries(ratios).flatMap(([kind, list]) => [
    target(`The worst shape, ${kind}`, Math.max(...list), limits[kind]?.worst ?? 1.1),
    target(`The geometric mean, ${kind}`, geometricMean(list), limits[kind]?.mean ?? 0.9),
  ]);
  printSection(`\`${name}<T>\``, rows, targets);
}
