import { itemAt, present, remembered } from "@typewarden/shape";
import type { Check } from "../checker/check.js";
import { membersOf } from "../checker/members.js";
import { indexesOf } from "../checker/record.js";
import { armsOf } from "../checker/union.js";
import { overloadsOf } from "../guards/signatures.js";
import { load, type Table } from "../module.js";
import { noteRun } from "../report/history.js";
import { sizeOf } from "../../production/values/collection.js";
import { isObject } from "../../production/values/kind.js";
import { callTraps } from "./calls.js";
import { collectionTraps } from "./collection.js";
import { propertyTraps } from "./properties.js";
import { checkWrite, checksOf, registerProxy, unwrap, type Place, type Watch } from "./watch.js";

/** `guard<T>(value)`: checks the value, and returns a proxy that checks what is done to it and to its parts. */
export function createGuard(table: Table, index: number, given: unknown): unknown {
  const module = load(table);
  const site = module.siteAt(index);
  noteRun(module, site);
  const proxies = new WeakMap<object, Map<Check, { proxy: object; watch: Watch }>>();

  const protect = ({ slot, within }: Place, value: unknown): unknown => {
    // A list of listeners is searched by identity, so only a declared method is wrapped.
    if (!isObject(value) || (typeof value === "function" && slot.isData)) return value;
    const byShape = remembered(proxies, value, () => new Map());
    // An object has one proxy, whether it is reached as a `Node` or as a `Node | null`.
    const arms = armsOf(slot.check);
    const identity = arms.length === 1 ? itemAt(arms, 0) : slot.check;
    const known = byShape.get(identity);
    if (known) {
      // An element may have moved since it was last read. Within a cycle, it keeps the shorter way.
      if (!isWithin(within?.parent, known.watch)) Object.assign(known.watch, { slot, within });
      return known.proxy;
    }
    const watch: Watch = { slot, within, value, module, site, protect };
    const traps = trapsFor(watch);
    if (!traps) return value;
    const proxy = registerProxy(new Proxy(value, traps), unwrap(value));
    byShape.set(identity, { proxy, watch });
    return proxy;
  };

  const root = {
    module,
    site,
    slot: { check: module.checkOf(present(site.shape)), expected: site.expected, isData: false },
  };
  checkWrite(root, given, createGuard, "gave a bad value to guard()");
  return protect(root, given);
}

function isWithin(inner: Watch | undefined, outer: Watch): boolean {
  let at = inner;
  while (at && at !== outer) at = at.within?.parent;
  return at !== undefined;
}

function trapsFor(watch: Watch): ProxyHandler<object> | undefined {
  const checks = checksOf(watch);
  for (const { shape, shapes } of checks) {
    if (shape.kind === "function" && shape.signatures) return callTraps(watch, overloadsOf(shape.signatures, shapes));
    if (shape.kind !== "builtin" || !(shape.readonly || shape.contents.map(shapes.checkOf).some(isChecked))) continue;
    return sizeOf(watch.value, shape.name === "Map") === undefined ? undefined : collectionTraps(watch, shape, shapes);
  }
  return checks.some(hasContents) ? propertyTraps(watch) : undefined;
}

function isChecked({ shape }: Check): boolean {
  return shape.kind !== "any";
}

function hasContents({ shape, shapes }: Check): boolean {
  if (shape.kind !== "object" || shape.protocol) return shape.kind === "list";
  const hasIndex = indexesOf(shape, shapes).some(({ check, isReadonly }) => isReadonly || isChecked(check));
  return membersOf(shape, shapes).length > 0 || shape.exact === true || hasIndex;
}
