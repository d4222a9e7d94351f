import type { Ref } from "../../../shape/src/packed.js";
import { isSpent } from "../checks/budget.js";
import { isObject } from "../checks/read.js";
import { switchOf } from "../explain/narrow.js";
import { get } from "../explain/scan.js";
import { leadsToLevel, type Builder, type Check } from "./builder.js";

export function buildUnion({ module, checks }: Builder, arms: Ref[], discriminant: string | undefined): Check {
  const some = (refs: Ref[], value: unknown, depth: number) => {
    for (let i = 0; i < refs.length; i++) if (checks[refs[i]!]!(value, depth)) return true;
    return false;
  };
  if (discriminant === undefined) return (value, depth) => some(arms, value, depth);
  const { cases, otherwise } = switchOf(module, arms, discriminant);
  const isDeep = arms.some((arm) => leadsToLevel(module.shapes, module.shapes[arm]!));
  return (value, depth) => {
    if (!isObject(value)) return some(otherwise, value, depth);
    return (isDeep && isSpent(depth)) || some(cases.get(get(module, value, discriminant)) ?? otherwise, value, depth);
  };
}
