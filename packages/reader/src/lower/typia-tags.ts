/** typia writes a constraint as a brand, such as `number & tags.Minimum<0>`, which has the name of a JSDoc tag as its `kind`. */
import type { Checker, Type } from "../checker.js";
import type { Tag } from "../syntax/tags.js";
import { armsOfType } from "./arms.js";

export const TYPIA_BRAND = "typia.tag";

/** The tag that a part of an intersection stands for. One with no `validate` only annotates a schema. */
export function typiaTagOf(checker: Checker, part: Type): Tag | undefined {
  const fields = memberTypeOf(checker, part, TYPIA_BRAND);
  if (!fields || !memberTypeOf(checker, fields, "validate")) return undefined;
  const textOf = (field: string) => {
    const type = memberTypeOf(checker, fields, field);
    const found = type && checker.classify(type);
    return found?.is === "literal" ? String(found.value) : "";
  };
  return { name: textOf("kind"), text: textOf("value") };
}

function memberTypeOf(checker: Checker, owner: Type, name: string): Type | undefined {
  const members = checker.classify(owner).is === "object" ? checker.propertiesOf(owner) : [];
  const member = members.find((symbol) => symbol.name === name);
  const arms = member ? armsOfType(checker, checker.typeOfSymbol(member)) : [];
  return arms.find((arm) => checker.classify(arm).is !== "undefined");
}
