import type { NodePath } from "@babel/core";
import { present } from "@typewarden/shape";
import { CannotEdit } from "../../errors.js";
import { memberOf, nameOf, valuesOf, type ObjectPath } from "./follow.js";
import { append, type Item } from "./insert.js";
import { isMembers, print, printMember, type Members, type Value } from "./print.js";
import { nodesOf, type Source } from "./source.js";

/** Adds members to each of some objects. A list that is there grows, and a plain value that is there stays. */
export function merge(source: Source, objects: ObjectPath[], members: Members): void {
  const assigned = nodesOf(source.program, "AssignmentExpression")
    .map((path) => path.get("left"))
    .filter((target) => target.isMemberExpression())
    .map(nameOf);
  const missing = new Map(objects.map((object) => [object, [] as Item[]]));

  for (const [key, value] of Object.entries(members)) {
    if (assigned.includes(key)) throw new CannotEdit(`it assigns to "${key}"`);
    const written = objects.flatMap((object) => {
      const member = memberOf(object, key);
      if (!member) present(missing.get(object)).push((margin) => printMember(key, value, source.style, margin));
      return member ? valuesOf(member) : [];
    });
    mergeInto(source, [...new Set(written)], key, value);
  }
  for (const [object, items] of missing) append(source, object.node, items);
}

function mergeInto(source: Source, written: NodePath[], key: string, value: Value): void {
  if (written.length === 0) return;
  if (isMembers(value)) {
    if (!written.every((path) => path.isObjectExpression())) throw notWrittenOut(key, "an object");
    merge(source, written, value);
  } else if (Array.isArray(value)) {
    if (!written.every((path) => path.isArrayExpression())) throw notWrittenOut(key, "a list");
    const items = value.map((item) => () => print(item, source.style));
    for (const list of written) append(source, list.node, items);
  }
}

export function notWrittenOut(key: string, kind: string): CannotEdit {
  return new CannotEdit(`"${key}" is not written out as ${kind}`);
}
