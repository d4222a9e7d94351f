import { CALLABLE, COLLECTION, LIST, OBJECT, UNION } from "../../../shape/src/packed.js";
import { sizeOf } from "../checks/collection.js";
import { isObject } from "../checks/read.js";
import { load, rootOf, type Table } from "../explain/module.js";
import { kindOf, partsOf, type Part } from "../explain/parts.js";
import { callTraps } from "./calls.js";
import { collectionTraps } from "./collection.js";
import { propertyTraps } from "./properties.js";
import { checkWrite, objectArmsOf, remember, shapesOf, unwrap, type Watch } from "./watch.js";

/** `guard<T>(value)`: checks the value, and returns a proxy that checks what is done to it and to its parts. */
export function createGuard(table: Table, index: number, given: unknown): unknown {
  const module = load(table);
  const site = module.sites[index]!;
  const proxies = new WeakMap<object, Map<unknown, { proxy: object; watch: Watch }>>();

  const protect = (part: Omit<Part, "depth" | "parent"> & { parent: Watch | undefined }): unknown => {
    const { value } = part;
    // A list of listeners is searched by identity, so only a declared method is wrapped.
    if (!isObject(value) || (typeof value === "function" && part.isData)) return value;
    const byShape = proxies.get(value) ?? proxies.set(value, new Map()).get(value)!;
    // An object has one proxy, whether it is reached as a `Node` or as a `Node | null`.
    const [only, ...others] =
      kindOf(part as Part) === UNION ? objectArmsOf(partsOf(module, { ...part, depth: -1 }) || []) : [];
    const identity = only && others.length === 0 ? only.shape : part.shape;
    const known = byShape.get(identity);
    if (known) {
      // An element may have moved since it was last read. Within a cycle, it keeps the shorter way.
      if (!isWithin(part.parent, known.watch)) Object.assign(known.watch, part);
      return known.proxy;
    }
    const watch: Watch = { ...part, value, depth: -1, module, site, protect };
    const traps = trapsFor(watch);
    if (!traps) return value;
    const proxy = remember(new Proxy(value, traps), unwrap(value));
    byShape.set(identity, { proxy, watch });
    return proxy;
  };

  const root = rootOf(module, site, given, -1);
  checkWrite({ module, site }, root, createGuard, "gave a bad value to guard()");
  return protect({ ...root, parent: undefined });
}

function isWithin(inner: Watch | undefined, outer: Watch): boolean {
  let at = inner;
  while (at && at !== outer) at = at.parent;
  return at !== undefined;
}

function trapsFor(watch: Watch): ProxyHandler<object> | undefined {
  const shapes = shapesOf(watch.module, watch);
  for (const shape of shapes) {
    if (shape[0] === CALLABLE) return callTraps(watch, shape[3]);
    if (shape[0] !== COLLECTION) continue;
    return sizeOf(watch.value, shape[5] >= 0) === undefined ? undefined : collectionTraps(watch, shape);
  }
  const hasContents = shapes.some(
    (shape) => shape[0] === LIST || (shape[0] === OBJECT && (shape[3].length > 0 || shape[6] !== undefined)),
  );
  return hasContents ? propertyTraps(watch) : undefined;
}
