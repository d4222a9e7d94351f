import { Duplex, PassThrough, Readable, Writable } from "node:stream";
import { runInNewContext as foreign } from "node:vm";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import * as p from "../src/production/predicates/index.ts";

class Animal {}
class Dog extends Animal {}
const claiming = (tag) => ({ [Symbol.toStringTag]: tag });
const argumentsOf = function () {
  return arguments;
};
const element = { nodeType: 1, getAttribute() {} };

/** A predicate, its further arguments, values that pass, and values that fail. */
const cases = [
  ["isString", [], ["", "a"], [Object("a"), 1]],
  ["isNumber", [], [0, NaN], ["1", 1n, Object(1)]],
  ["isBoolean", [], [false], [0, Object(true)]],
  ["isBigInt", [], [0n], [0]],
  ["isSymbol", [], [Symbol()], ["a"]],
  ["isUndefined", [], [undefined], [null]],
  ["isNull", [], [null], [undefined]],
  ["isNullish", [], [null, undefined], [0, NaN]],
  ["isDefined", [], [0, "", NaN], [null, undefined]],
  ["isNoValue", [], [null, undefined, NaN], [0, "", "a"]],
  ["isPrimitive", [], [null, 1n, Symbol()], [{}, Dog]],
  ["isObject", [], [{}, [], Dog], [null, "a"]],
  ["isBoxed", [], [Object(1), Object(1n), Object(Symbol()), foreign("new String('a')")], [1, {}, claiming("Number")]],
  ["isBoxed", ["number"], [Object(1)], [Object("1"), 1]],
  [
    "isPlainObject",
    [],
    [{}, Object.create(null), foreign("({})"), { constructor: 1 }],
    [[], new Dog(), Object.create({}), Math, null],
  ],
  ["isArray", [], [[], foreign("[]")], [argumentsOf(), claiming("Array")]],
  [
    "isArrayLike",
    [],
    ["", [], argumentsOf(), { length: 2 }],
    [Dog, { length: -1 }, { length: 1.5 }, { length: "1" }, null],
  ],
  ["isArguments", [], [argumentsOf()], [[], claiming("Arguments")]],
  ["isTypedArray", [], [foreign("new Float32Array(1)")], [[], new DataView(new ArrayBuffer(1))]],
  ["isIterable", [], ["", new Set()], [{}, null]],
  ["isAsyncIterable", [], [Readable.from([])], [[]]],
  // oxlint-disable-next-line unicorn/no-thenable
  ["isThenable", [], [{ then() {} }], [{ then: 1 }, null]],
  // oxlint-disable-next-line unicorn/no-thenable
  ["isPromise", [], [foreign("Promise.resolve()")], [{ then() {} }, claiming("Promise")]],
  ["isFunction", [], [Dog, async () => {}], [{}]],
  [
    "isAsyncFunction",
    [],
    [async () => {}, foreign("(async () => {})")],
    [() => Promise.resolve(), async function* () {}],
  ],
  ["isValidDate", [], [new Date(0), foreign("new Date()")], [new Date(NaN), Object.create(Date.prototype), 0]],
  ["isRegExp", [], [/a/, foreign("/a/g")], ["a", RegExp.prototype, claiming("RegExp")]],
  ["isMap", [], [foreign("new Map()")], [new WeakMap(), new Set(), Object.create(Map.prototype)]],
  ["isSet", [], [foreign("new Set()")], [new WeakSet(), new Map()]],
  ["isError", [], [new RangeError(), foreign("new Error()"), new DOMException()], [{ message: "" }, claiming("Error")]],
  ["isBuffer", [], [Buffer.alloc(1)], [new Uint8Array(1)]],
  ["isStream", [], [new Readable(), new Writable(), new TransformStream()], [{ pipe() {} }]],
  ["isReadableStream", [], [new Readable(), new Duplex(), new ReadableStream()], [new Writable()]],
  ["isWritableStream", [], [new Writable(), new Duplex(), new WritableStream()], [new Readable()]],
  ["isDuplexStream", [], [new Duplex(), new PassThrough(), new TransformStream()], [new Readable(), new Writable()]],
  ["isTransformStream", [], [new PassThrough(), new TransformStream()], [new Duplex()]],
  ["isElement", [], [element], [{ ...element, nodeType: 3 }, { nodeType: 1 }]],
  ["isInstanceOf", [Animal], [new Dog()], [{}, Dog]],
  ["isInstanceOf", ["Animal"], [new Dog(), foreign("new (class Animal {})()")], [{ constructor: Animal }, Animal]],
  ["inheritsFrom", [element], [Object.create(element)], [element, 1]],

  ["isInteger", [], [-0, 2 ** 60], [1.5, Infinity, "1", 1n]],
  ["isNonInteger", [], [-0.5], [1, NaN, Infinity]],
  ["isFiniteNumber", [], [0.5], [Infinity, NaN, "1"]],
  ["isInfinite", [], [Infinity, -Infinity], [NaN, "Infinity"]],
  ["isNaNValue", [], [NaN], ["a", undefined]],
  ["isEven", [], [0, -2, 4n], [1, 2.5, "2", Infinity, 3n]],
  ["isOdd", [], [-3, -3n], [2, 1.5, "1", NaN, 2n]],
  ["isPositive", [], [0.1, 1n], [0, "1", NaN]],
  ["isNegative", [], [-0.1, -1n], [-0, "-1"]],
  ["isDivisibleBy", [0.1], [0.3, -1.1, 0, 7, 1e300, 3n], [0.35, 1e-9, NaN, Infinity, "0.3"]],
  ["isDivisibleBy", [3n], [9, 3n ** 80n], [3n ** 80n + 1n, 1.5]],
  ["isDivisibleBy", [1024], [2 ** 60], [1025, 0.5]],
  ["isDivisibleBy", [0], [], [0, 1, 1n]],
  ["isGreaterThan", [1], [2, 2n], [1, "2"]],
  ["isLessThan", [1], [0], [1, null]],
  ["isAtLeast", [1], [1], [0, true]],
  ["isAtMost", [1n], [1], [2, NaN]],
  ["isBetween", [1, 3], [2], [1, 3]],
  ["isBetween", [3, 1], [2n], [1, 3, "2"]],
  ["isInRange", [3, 1], [1, 2, 3], [0, 4, NaN]],
  ["isInRange", [1, 3], [1, 3], [3.1]],

  ["isEmpty", [], ["", [], {}, new Map(), new Set(), new Uint8Array()], [" ", { length: 0 }, null, 0, new Date()]],
  ["isNonEmpty", [], [" ", [0], { a: undefined }, new Set([0])], ["", {}, null, 1]],
  ["hasLength", [2], ["ab", [1, 2], new Set([1, 2]), { a: 1, b: 2 }], ["a", "abc", 2]],
  ["hasLength", [3, 1], ["a", "abc"], ["", "abcd"]],
  [
    "contains",
    ["b"],
    ["abc", ["b"], new Set("b"), new Map([[1, "b"]]), { a: "b" }, argumentsOf("b")],
    ["a", { b: 1 }, ["abc"], null],
  ],
  ["contains", [NaN], [[NaN]], ["NaN"]],
  ["hasKey", ["a"], [{ a: undefined }, new Map([["a", 1]])], [Object.create({ a: 1 }), "a"]],
  ["isOneOf", [["a", NaN]], ["a", NaN], ["b", undefined]],
  ["has", ["a.b[0]"], [{ a: { b: [null] } }], [{ a: { b: [] } }, { a: null }, undefined]],
  ["has", [["a.b", 0]], [{ "a.b": [1] }], [{ a: { b: [1] } }]],
  ["has", ["constructor"], [{ constructor: 1 }], [{}]],
  [
    "isLike",
    [{ at: { x: 0 }, run() {} }],
    [{ at: { x: 5, y: 1 }, run: Dog }],
    [{ at: { x: "0" }, run: Dog }, { at: null, run: Dog }, 1],
  ],
  ["throws", [], [() => JSON.parse("{")], [() => {}, 1]],
  ["throws", [SyntaxError], [() => JSON.parse("{")], [() => BigInt(0.5)]],
];

test.each(cases)("%s %o", (name, rest, passing, failing) => {
  const verdicts = [...passing, ...failing].map((value) => p[name](value, ...rest));
  expect(verdicts).toEqual([...passing.map(() => true), ...failing.map(() => false)]);
});

test("isDivisibleBy agrees with whole-number arithmetic at any scale", () => {
  const property = fc.property(
    fc.integer(),
    fc.integer({ min: 1, max: 40 }),
    fc.integer({ min: -20, max: 0 }),
    (a, b, power) => {
      expect(p.isDivisibleBy(Number(`${a}e${power}`), Number(`${b}e${power}`))).toBe(a % b === 0);
    },
  );
  fc.assert(property, { seed: 1, numRuns: 2000 });
});

test("typeOf names primitives and classes", () => {
  const values = [
    null,
    NaN,
    1,
    undefined,
    Dog,
    [],
    new Dog(),
    Object(1),
    Object.create(null),
    argumentsOf(),
    foreign("new Map()"),
  ];
  expect(values.map(p.typeOf).join(" ")).toBe(
    "null NaN number undefined function Array Dog Number Object Arguments Map",
  );
});

describe("isDeepEqual", () => {
  test("holds for a clone, and agrees with JSON on JSON values", () => {
    const anything = fc.anything({
      withMap: true,
      withSet: true,
      withDate: true,
      withTypedArray: true,
      withBoxedValues: true,
    });
    fc.assert(
      fc.property(anything, (value) => p.isDeepEqual(value, structuredClone(value))),
      { seed: 2, numRuns: 300 },
    );
    const small = fc.array(fc.oneof(fc.nat(1), fc.record({ a: fc.nat(1) }, { requiredKeys: [] })), { maxLength: 2 });
    const agrees = (a, b) => p.isDeepEqual(a, b) === (JSON.stringify(a) === JSON.stringify(b));
    fc.assert(fc.property(small, small, agrees), { seed: 3, numRuns: 1000 });
  });

  test.each([
    [{ a: undefined }, { b: undefined }],
    [[], {}],
    [new Date(1), new Date(2)],
    [/a/, /a/g],
    [new Error("a"), new Error("b")],
    [new URL("file:///a"), new URL("file:///b")],
    [new Set([{ a: 1 }, { a: 1 }]), new Set([{ a: 1 }, { a: 2 }])],
    [new Map([[1, [1]]]), new Map([[1, [2]]])],
    [Uint8Array.of(1).buffer, Uint8Array.of(2).buffer],
    [Uint8Array.of(1), Int8Array.of(1)],
    [new WeakMap(), new WeakMap()],
    [() => {}, () => {}],
  ])("tells %o from %o", (a, b) => {
    expect([p.isDeepEqual(a, b), p.isDeepEqual(b, a)]).toEqual([false, false]);
  });

  test("finishes on cycles and on a very deep list", () => {
    const ring = (id) => {
      const node = { id, members: new Set() };
      node.members.add(node);
      return node;
    };
    const list = (end) => Array.from({ length: 50_000 }).reduce((next) => ({ next }), end);
    expect([p.isDeepEqual(ring(1), ring(1)), p.isDeepEqual(ring(1), ring(2))]).toEqual([true, false]);
    expect([p.isDeepEqual(list(1), list(1)), p.isDeepEqual(list(1), list(2))]).toEqual([true, false]);
  });
});

test("no predicate throws on an odd value, in any position", () => {
  const fail = () => {
    throw new Error("looked at");
  };
  const revoked = [{}, () => {}].map((target) => {
    const { proxy, revoke } = Proxy.revocable(target, {});
    revoke();
    return proxy;
  });
  const endless = new Proxy({}, { getPrototypeOf: () => endless });
  const getters = Object.defineProperties(
    {},
    Object.fromEntries(
      ["length", "a", Symbol.toStringTag, Symbol.iterator].map((key) => [key, { get: fail, enumerable: true }]),
    ),
  );
  const odd = [
    ...revoked,
    endless,
    getters,
    new Proxy([], new Proxy({}, { get: () => fail })),
    Object.create(null),
    Symbol(),
    1n,
    1,
    "a",
    null,
    undefined,
  ];
  const built = [
    p.not(p.isString),
    p.maybe(fail),
    p.anyOf(fail),
    p.allOf(fail),
    p.each(fail),
    p.some(fail),
    p.arrayOf(fail),
    p.tupleOf(fail),
    p.shape({ a: fail }),
  ];
  const named = Object.entries(p).filter(([name]) => /^(is|has|contains|matches|inheritsFrom|throws)/.test(name));
  for (const [name, predicate] of [...named, ...built.entries()]) {
    for (const value of odd)
      for (const other of odd) expect(typeof predicate(value, other, other), name).toBe("boolean");
  }
  for (const value of odd) {
    expect(typeof p.typeOf(value)).toBe("string");
    expect(p.testFields(value, { a: p.isString })).toEqual({ a: false });
  }
});
