import { describe } from "./read.js";

const found = /* @__PURE__ */ new Map<string, symbol>();

/** The symbol with this description that keys a member of the value; or, if there is none, one that keys nothing. */
export function symbolKey(value: unknown, description: string): symbol {
  const last = found.get(description);
  if (last && describe(value, last)) return last;
  for (let owner = value; owner != null; owner = Object.getPrototypeOf(owner)) {
    const symbol = Object.getOwnPropertySymbols(owner).find((candidate) => candidate.description === description);
    if (symbol) {
      found.set(description, symbol);
      return symbol;
    }
  }
  return last ?? Symbol(description);
}

export function wellKnown(name: string): symbol {
  return (Symbol as unknown as Record<string, symbol | undefined>)[name] ?? Symbol.for(`Symbol.${name}`);
}

/** `Symbol.for` takes as long as several reads. */
const registry = /* @__PURE__ */ Object.create(null) as Record<string, symbol | undefined>;

export function registered(key: string): symbol {
  return (registry[key] ??= Symbol.for(key));
}

/** The keys of an object with its enumerable symbols, for an index signature of those. */
export function withSymbols(owner: object, keys: string[]): (string | symbol)[] {
  const isEnumerable = (symbol: symbol) => Object.prototype.propertyIsEnumerable.call(owner, symbol);
  return [...keys, ...Object.getOwnPropertySymbols(owner).filter(isEnumerable)];
}
