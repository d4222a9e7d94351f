// `parse` neither invents nor loses data, and no input makes a validator run out of memory.
import { execFileSync } from "node:child_process";
import fc from "fast-check";
import * as runtime from "typewarden/runtime";
import { expect, test } from "vitest";
import { caught, createProject } from "../../../test/support/project.js";

const project = createProject({ "package.json": { name: "app", type: "module" } });
const imports = 'import { is, parse, schema, validate, type Default, type Exact, type Not } from "typewarden";';
const schemaOf = (type) => project.run(`${imports} export default schema<${type}>();`).default;

test.each([
  [
    "{ on?: boolean & Default<false> } | { n?: number & Default<1> } | { label: string }",
    { label: "x" },
    { label: "x" },
  ],
  ["{ a: 1; on?: boolean & Default<false> } | { b: 1; n?: number & Default<1> }", { a: 1, z: 1 }, { a: 1, on: false }],
  [
    'Exact<{ term: string; page?: number & Default<1> }> | Exact<{ term: string; cursor?: string & Default<""> }>',
    { term: "" },
    { term: "" },
  ],
  [
    "{ main: { id: number } } & Record<string, { id: number; title: string }>",
    { main: { id: 1, title: "t", z: 1 } },
    { main: { id: 1, title: "t" } },
  ],
  ['{ length?: number; role?: string & Default<"user"> }', [{ admin: true }], { length: 1, role: "user" }],
  ["[{ a: 1 }, ...unknown[]]", [{ a: 1, z: 1 }, { z: 1 }], [{ a: 1 }, { z: 1 }]],
])("%s", (type, input, output) => {
  expect(schemaOf(type).parse(input)).toStrictEqual(output);
});

test("what only throws or looks like a record is refused", () => {
  const { parse, assert, "~standard": standard } = schemaOf("Record<string, number>");
  for (const value of [new Map([["a", 1]]), new Date(), [1]])
    expect(caught(() => parse(value)).name).toBe("TypeViolation");
  const throwing = {
    get a() {
      throw new Error("raw");
    },
  };
  expect(standard.validate(throwing).issues).toHaveLength(1);
  expect(caught(() => [{}, 1].map(assert))).toMatchObject({
    name: "TypeViolation",
    message: expect.stringContaining("got 1"),
  });
});

test("what is returned is what was checked, whatever a getter says later", () => {
  let reads = 0;
  const fickle = {
    get a() {
      return reads++ > 0 ? "bad" : 1;
    },
  };
  expect(schemaOf("{ a: number }").parse(fickle)).toEqual({ a: 1 });
});

test.each([
  ["Exact<{ a: number }>[]", [{ a: 1, z: 1 }]],
  ["{ a?: number }", new Date()],
  ["{ a: number | undefined }", {}],
  ["{ a: number } & Not<{ admin: true }>", { a: 1, admin: true }],
  ["Record<string, number>", JSON.parse('{ "__proto__": "text" }')],
  ["[number]", [1, 2]],
  ["number[]", Array(3)],
  ["Map<string, number>", [["a", 1]]],
])("a fault that the copy of %s would hide is found", (type, input) => {
  expect(caught(() => schemaOf(type).parse(input)).name).toBe("TypeViolation");
});

test("a list of a subclass, or with holes, becomes a plain array with the same elements", () => {
  const { parse } = schemaOf("({ a: number } | undefined)[]");
  class Rows extends Array {}
  expect(parse(Rows.of({ a: 1, z: 1 }))).toStrictEqual([{ a: 1 }]);
  const withHoles = (last) => Object.assign(Array(200), { 199: last });
  expect(parse(withHoles({ a: 1, z: 1 }))).toStrictEqual(withHoles({ a: 1 }));
});

test("a member that has a default is not blamed for being absent", () => {
  const { parse, is } = schemaOf('{ kind: "a" & Default<"a">; n: number } | { kind: "b"; text: string }');
  expect([parse({ n: 1 }), is({ n: 1 })]).toEqual([{ kind: "a", n: 1 }, false]);
  expect(caught(() => parse({ n: "" })).faults.map(({ path }) => path)).toEqual(["value.n"]);
});

test("a default that lacks itself is filled in once", () => {
  const { default: link } = project.run(
    `${imports} interface Link { next?: Link & Default<{}> } export default schema<Link>();`,
  );
  expect(link.parse({})).toEqual({ next: {} });
});

test("an object that is the key of a Map is still found there", () => {
  const user = { id: 1, z: 1 };
  const { users } = project.run(
    `${imports} interface User { id: number } export const users = schema<{ owner: User; visits: Map<User, number> }>();`,
  );
  const { owner, visits } = users.parse({ owner: user, visits: new Map([[user, 3]]) });
  expect([owner, visits.get(owner)]).toEqual([{ id: 1 }, 3]);
});

test.each([
  ["number[][][][]", () => [1, 2, 3, 4].reduce((shared) => Array(1000).fill(shared), 0)],
  ["{ cells: { x: number }[] }[]", () => Array(5000).fill({ cells: Array(5000).fill({ x: 1 }) })],
  ["Record<string, number>[]", () => Array(5000).fill({ ...Array(5000).fill(1) })],
  ["Pair", () => Array.from({ length: 60 }).reduce((shared) => ({ left: shared, right: shared }), {})],
])("the copy of a heavily shared %s is about as large as the input", (type, make) => {
  const { parse } = project.run(
    `${imports} interface Pair { left?: Pair; right?: Pair } export default schema<${type}>();`,
  ).default;
  const objects = new Set([parse(make())]);
  for (const object of objects)
    for (const part of Object.values(object)) if (typeof part === "object") objects.add(part);
  expect(objects.size).toBeLessThan(100);
});

test("where is accepts, parse succeeds; its result passes is; parsing twice changes nothing", () => {
  const key = fc.constantFrom("a", "b", "c");
  const { type: types } = fc.letrec((tie) => {
    const member = fc.oneof(
      fc.constantFrom(": number", "?: number", "?: number & Default<1>", ": string", '?: string & Default<"">'),
      fc.tuple(fc.constantFrom(":", "?:"), tie("type")).map((parts) => parts.join(" ")),
    );
    const plain = fc.dictionary(key, member, { minKeys: 1 }).map(
      (members) =>
        `{ ${Object.entries(members)
          .map((entry) => entry.join(""))
          .join("; ")} }`,
    );
    const object = fc.oneof(
      plain,
      plain,
      plain.map((source) => `Exact<${source}>`),
    );
    return {
      type: fc.oneof(
        { maxDepth: 2 },
        fc.constantFrom("number", "{ a?: number & Default<1> }"),
        object,
        fc.array(object, { minLength: 2, maxLength: 3 }).map((arms) => `(${arms.join(" | ")})`),
        fc.oneof(
          object.map((item) => `${item}[]`),
          object.map((item) => `Record<string, ${item}>`),
        ),
      ),
    };
  });
  const { value: values } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 2 },
      fc.constantFrom(2, "x"),
      {
        weight: 4,
        arbitrary: fc.dictionary(fc.oneof(key, fc.constant("z")), fc.oneof(fc.constantFrom(2, "x"), tie("value")), {
          maxKeys: 3,
          noNullPrototype: true,
        }),
      },
      fc.array(tie("value"), { maxLength: 2 }),
    ),
  }));
  const sources = fc.sample(types, { seed: 7, numRuns: 150 });
  const code = `${imports} export const schemas = [${sources.map((source) => `schema<${source}>()`)}];`;
  const { schemas } = project.run(code);
  // A quick run that may not go down at all gives up, and the careful one must give the same.
  const load = () => ({ ...runtime, startRun: () => ({ ...runtime.startRun(), maxDepth: 0 }) });
  const careful = project.run(code, {}, { load }).schemas;
  const inputs = fc.sample(values, { seed: 8, numRuns: 400 });
  let accepted = 0;
  schemas.forEach(({ is, parse, "~standard": standard }, i) => {
    const refused = inputs.filter((value) => !is(value));
    // No member of these types is required and has a default.
    expect(
      refused.filter((input) => !standard.validate(input).issues),
      sources[i],
    ).toEqual([]);
    for (const input of inputs.filter((value) => is(value))) {
      const once = parse(input);
      expect([is(once), parse(once)], `${JSON.stringify(input)} as ${sources[i]}`).toStrictEqual([true, once]);
      expect(JSON.stringify(careful[i].parse(input))).toBe(JSON.stringify(once));
      accepted++;
    }
  });
  expect(accepted).toBeGreaterThan(3000);
});

test("large, deep and sparse input gets an answer in a heap of 512 MB", () => {
  const program = `${imports}
interface Link { next?: Link; bad?: number[] }
type Holey = (number | undefined)[];
const chain = (length: number, last: object) => { let link = last; while (length-- > 0) link = { next: link }; return link; };
const sparse = (last: unknown) => Object.assign(Array(4e9), { 0: 1, 3_999_999_999: last });
const summary = (outcome: any) => [outcome.violations.length, outcome.violations.every(({ message }: Error) => message.length < 400)];
const deep = () => chain(150_000, { bad: Array(100).fill("") });
const answers = [
  () => parse<number[]>(Array.from({ length: 4e6 }, (_, i) => i)).length,
  () => parse<{ id: number; name: string }[]>(Array.from({ length: 1e6 }, (_, id) => ({ id, name: "" }))).length,
  () => summary(validate<number[]>(Array(4e6).fill(""))),
  () => summary(validate<Link>(deep())),
  () => (schema<Link>()["~standard"].validate(deep()) as any).issues[99].path.length,
  () => is<Link>(chain(200_000, {})),
  () => (validate<Link>(chain(1_100_000, {})) as any).violations[0].rule,
  () => [is<number[]>(sparse(1)), is<Holey>(sparse(1)), (validate<Holey>(sparse("")) as any).violations[0].path, parse<unknown[] | Holey>(sparse(1)).length, parse<Holey>(sparse(1)).length],
];
console.log(JSON.stringify(answers.map((answer) => answer())));`;
  project.write("main.js", project.compile(program, { production: true }).code);
  const output = execFileSync(process.execPath, ["--max-old-space-size=512", "main.js"], { cwd: project.folder });
  expect(JSON.parse(output)).toEqual([
    4e6,
    1e6,
    [100, true],
    [100, true],
    1000,
    true,
    "nested at most 1000000 deep",
    [false, true, "value[3999999999]", 4e9, 4e9],
  ]);
});

test.each([
  ["{ a?: Nested; x?: number } | { a?: Nested; y?: string }", {}],
  ["number | Nested[] | { [key: string]: Nested }", 1],
  ["{ a?: Nested; [key: string]: Nested | undefined }", {}],
  ["{ a?: Strict; x: number } | { a?: Nested; x?: number }", {}],
])("the reads of a nested %s grow in step with its depth", (type, last) => {
  const declarations = `type Nested = ${type}; type Strict = { a?: Strict; x: number };`;
  const { parse } = project.run(`${imports} ${declarations} export default schema<Nested>();`).default;
  const readsAt = (depth) => {
    let reads = 0;
    const around = (inner) => Object.defineProperty({ x: 1 }, "a", { enumerable: true, get: () => (reads++, inner) });
    const bare = (inner) => Object.defineProperty({}, "a", Object.getOwnPropertyDescriptor(around(inner), "a"));
    parse(Array.from({ length: depth }).reduce(type.includes("x") ? around : bare, last));
    return reads;
  };
  expect(readsAt(4000) / readsAt(1000)).toBeLessThan(6);
});

test("UniqueItems in a recursive type does not go through the depths once for each level", () => {
  const source = 'import { is, type UniqueItems } from "typewarden"; type Tree = { kids: Tree[] & UniqueItems };';
  const isTree = project.run(`${source} export default is<Tree>;`).default;
  let looks = 0;
  const last = new Proxy({ kids: [] }, { ownKeys: (target) => (looks++, Reflect.ownKeys(target)) });
  const around = (inner) => Array.from({ length: 300 }).reduce((tree) => ({ kids: [{ kids: [] }, tree] }), inner);
  expect([isTree(around({ kids: [last] })), isTree(around({ kids: [{ kids: [] }, { kids: [] }] }))]).toEqual([
    true,
    false,
  ]);
  expect(looks).toBeLessThan(10);
  expect(isTree({ kids: [around({ kids: [last] }), around({ kids: [{ kids: [] }] })] })).toBe(false);
});

test("UniqueItems tells long strings, bigints, holes and odd keys apart", () => {
  const source = 'import { is, type UniqueItems } from "typewarden"; export default is<unknown[] & UniqueItems>;';
  const isUnique = project.run(source).default;
  const long = (end) => "x".repeat(40_000) + end;
  const pairs = [
    [long("a"), long("b")],
    [{ text: long("a") }, { text: long("b") }],
    [2n ** 64n, 2n ** 65n],
    [{ constructor: 1 }, { constructor: 2 }],
    [new Date(1), new Date(2)],
  ];
  for (const [one, other] of pairs)
    expect([isUnique([one, other]), isUnique([one, other, structuredClone(one)])]).toEqual([true, false]);
  const withHoles = (length) => Object.assign(Array(length), { 0: 1 });
  expect([isUnique(withHoles(2)), isUnique(withHoles(4e9))]).toEqual([true, false]);
  const behindGetter = Object.defineProperty({}, "a", { enumerable: true, get: () => 1 });
  expect(isUnique([{ a: 1 }, behindGetter])).toBe(false);
});

test("a limit on the length is tested before a pattern, wherever it is written", () => {
  const { assert } = project.run(
    'import { schema, type MaxLength, type Pattern } from "typewarden"; export default schema<string & Pattern<"a+$"> & MaxLength<3>>();',
  ).default;
  expect(caught(() => assert("bbbb")).rule).toBe("MaxLength<3>");
});

test("UniqueItems does not go through a shared list once for each place that holds it", () => {
  const source = 'import { is, type UniqueItems } from "typewarden"; export default is<(unknown[] & UniqueItems)[]>;';
  let reads = 0;
  const shared = new Proxy([...Array(5000).keys()], { get: (list, key) => (reads++, list[key]) });
  expect(project.run(source).default(Array(5000).fill(shared))).toBe(true);
  expect(reads).toBeLessThan(200_000);
});
