// Generated types and values, with the TypeScript compiler's verdict as the right answer.
import fc from "fast-check";
import { createRequire } from "node:module";
import { isDeepStrictEqual } from "node:util";
import { Project } from "ts-morph";
import { expect, test } from "vitest";
import { createProject } from "./support/project.js";

const require = createRequire(import.meta.url);
const runtime = require("typewarden/runtime");
const project = createProject();

// A type is its source with a generator of values that are likely to fit it.
const of = (source, ...values) => ({ source, values: fc.constantFrom(...values) });
const leaves = [
  of("string", "", "a", "1px"),
  of("number", 0, 1, -2.5),
  of("boolean", true, false),
  of("bigint", 1n),
  of("null", null),
  of("undefined", undefined),
  of("unknown", 1, undefined),
  of("never", null),
  of("{}", 0, "", {}),
  of("object", {}, []),
  of('"a"', "a"),
  of('"b"', "b"),
  of("1", 1),
  of("true", true),
  of("`${number}px`", "1px", "-2.5px", "px", "1pxpx"),
  of("`a${string}`", "a", "ab", "ba"),
  of("`${number}-${string}`", "1-a", "1-", "a-1"),
  of("Record<`x${string}`, number>", { xa: 1 }, { xa: "" }, { a: "", xb: 1 }),
  of("`#${Uppercase<`${number}`>}`", "#1", "#1E5", "#1e5", "#ABC"),
  of("Capitalize<Lowercase<string>>", "Abc", "ABC", "abc", ""),
  of("`${Lowercase<string>}-${Uppercase<`a${bigint}`>}`", "a-A1", "A-A1", "a-a1", "a-AB"),
  of("{ [key: number]: boolean }", { 1: true }, { 1: 1 }, { "01": 1 }, { NaN: 1 }, { a: 1 }, true, [true], [1]),
  of("Record<`${number}`, boolean>", { 1: true }, { "01": 1 }, { a: 1 }),
  of("readonly [a: number, b?: string]", [1], [1, "a"], [1, 1], []),
  of("{ length: number }", "a", [], { length: 1 }),
  of(
    "Tree",
    { value: 1, children: [] },
    { value: 1, children: [{ value: 2, children: [] }] },
    { value: 1, children: [{ value: "a", children: [] }] },
  ),
];
const stray = fc.oneof(...leaves.map(({ values }) => values));
const near = ({ values }) => fc.oneof({ arbitrary: values, weight: 20 }, stray);

const { type: types } = fc.letrec((tie) => {
  const [type, key] = [tie("type"), fc.constantFrom("a", "b", "kind")];
  const objectOf = (members) => ({
    // An object type always has a required member: the compiler's rule for all-optional types is only a lint.
    source: `{ ${members.map(([name, member, optional], i) => `${name}${optional && i ? "?" : ""}: ${member.source}`).join("; ")} }`,
    values: fc.record(
      Object.fromEntries([...members.map(([name, member]) => [name, near(member)]), ["extra", stray]]),
      { requiredKeys: members.length > 1 ? [members[0][0]] : [], noNullPrototype: true },
    ),
  });
  const object = fc
    .uniqueArray(fc.tuple(key, type, fc.boolean()), { minLength: 1, selector: ([name]) => name })
    .map(objectOf);
  const either = (arms) => ({
    source: `(${arms.map(({ source }) => source).join(" | ")})`,
    values: fc.oneof(...arms.map(near)),
  });
  const tagged = (tag, content) =>
    objectOf([
      ["kind", of(`"${tag}"`, tag)],
      [tag, content],
    ]);
  return {
    type: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom(...leaves),
      object,
      type.map((item) => ({ source: `(${item.source})[]`, values: fc.array(near(item), { maxLength: 3 }) })),
      type.map((item) => ({
        source: `Record<string, ${item.source}>`,
        values: fc.dictionary(key, near(item), { noNullPrototype: true }),
      })),
      fc.array(type, { minLength: 2, maxLength: 3 }).map(either),
      fc
        .tuple(
          object,
          fc.constantFrom("Partial<T> & { z: 1 }", "Required<T>", "Readonly<T>", 'Omit<T, "a"> & { z: 1 }'),
        )
        .map(([owner, form]) => ({
          source: `(${form.replace("<T", () => `<${owner.source}`)})`,
          values: owner.values.map((value) => ({ ...value, z: 1 })),
        })),
      fc.tuple(type, type).map(([a, b]) => either([tagged("a", a), tagged("b", b)])),
      // The keys differ: a member that is both a primitive and an object would be read as a branded primitive.
      fc
        .tuple(
          object,
          type.map((member) => objectOf([["c", member]])),
        )
        .map(([a, b]) => ({
          source: `(${a.source} & ${b.source})`,
          values: fc.tuple(a.values, b.values).map(([x, y]) => ({ ...x, ...y })),
        })),
      fc
        .tuple(type, type, fc.constantFrom("[A, B]", "[A, (B)?]", "[A, ...(B)[]]", "[...(A)[], B]"))
        .map(([a, b, form]) => ({
          source: form.replace(/[AB]/g, (name) => (name === "A" ? a : b).source),
          values: fc.tuple(near(a), near(b), near(b), fc.constantFrom(1, 2, 2, 3)).map((all) => all.slice(0, all[3])),
        })),
    ),
  };
});

/** The narrowest type of a value. */
function typeOf(value) {
  if (Array.isArray(value)) return `[${value.map(typeOf)}]`;
  if (value && typeof value === "object")
    return `{ ${Object.entries(value).map(([key, part]) => `"${key}": ${typeOf(part)}`)} }`;
  return typeof value === "bigint" ? `${value}n` : (JSON.stringify(value) ?? "undefined");
}

const prelude = `interface Tree { value: number; children: Tree[] }
type Nullable<T> = { [K in keyof T]: T[K] | null };
type Deep<T> = T extends object ? { readonly [K in keyof T]: Deep<T[K]> } : T;`;

function askCompiler(cases) {
  const compiler = new Project({
    useInMemoryFileSystem: true,
    compilerOptions: { strict: true, lib: ["lib.es2020.d.ts"] },
  });
  const lines = cases.flatMap(({ source, values }, i) => [
    `type T${i} = ${source};`,
    ...values.map((value, k) => `type V${i}_${k} = ${typeOf(value)};`),
  ]);
  const file = compiler.createSourceFile("verdicts.ts", `${prelude}\n${lines.join("\n")}`);
  const checker = compiler.getTypeChecker().compilerObject;
  const named = new Map(file.getTypeAliases().map((alias) => [alias.getName(), alias.getType().compilerType]));
  return cases.map(({ values }, i) =>
    values.map((_, k) => checker.isTypeAssignableTo(named.get(`V${i}_${k}`), named.get(`T${i}`))),
  );
}

function attempt(run) {
  try {
    return { value: run() };
  } catch (error) {
    if (error.name !== "TypeViolation") throw error;
    return { error };
  }
}

test.each([1, 2, 3])("the checker, generated guards and validators agree with the compiler (seed %i)", (seed) => {
  const cases = fc
    .sample(types, { seed, numRuns: 150 })
    .map((type, i) => ({ source: type.source, values: fc.sample(near(type), { seed: seed + i, numRuns: 10 }) }));
  const verdicts = askCompiler(cases);
  const entries = cases.map(
    ({ source }) =>
      `[(box: { value: ${source} }) => {}, (value: unknown) => is<${source}>(value), (value: unknown) => validate<${source}>(value), (value: unknown) => parse<${source}>(value)]`,
  );
  const code = `import { is, parse, validate } from "typewarden"; ${prelude}\nexport const checks = [${entries.join(",\n")}];`;
  const mode = seed % 2 ? "bounded" : "exhaustive";
  const { checks } = project.run(code, { mode });
  // With `getters: "read"`, a guard turns to the checker only for what its generated code refuses.
  let isRefused;
  const load = (name) =>
    name === "typewarden/runtime" ? { ...runtime, guard: () => (isRefused = true) } : require(name);
  const generated = project.run(code, { mode, getters: "read" }, { load }).checks;

  const disagreements = [];
  cases.forEach(({ source, values }, i) => {
    const [guard, is, validate, parse] = checks[i];
    values.forEach((value, k) => {
      const [violation, validation] = [attempt(() => guard({ value })).error, validate(value)];
      const answers = {
        generated: ((isRefused = false), generated[i][0]({ value }), !isRefused),
        checker: !violation,
        is: is(value),
        validate: validation.ok,
      };
      const parsed = attempt(() => parse(value));
      answers.parse = "value" in parsed;
      const wrong = Object.keys(answers).filter((name) => answers[name] !== verdicts[i][k]);
      if (answers.parse && !(is(parsed.value) && isDeepStrictEqual(parse(parsed.value), parsed.value)))
        wrong.push("parse's result");
      for (const { path, receivedKind } of [violation ?? [], validation.violations ?? []].flat()) {
        const found = new Function("value", `return ${path.replace(/^box\./, "")}`)(value);
        if ((found === null ? "null" : Array.isArray(found) ? "array" : typeof found) !== receivedKind)
          wrong.push(path);
      }
      if (wrong.length > 0)
        disagreements.push(`${typeOf(value)} as ${source}: compiler says ${verdicts[i][k]}, but ${wrong}`);
    });
  });
  expect(disagreements.sort((a, b) => a.length - b.length).slice(0, 10)).toEqual([]);
  const accepted = verdicts.flat().filter(Boolean).length / verdicts.flat().length;
  expect(accepted).toBeGreaterThan(0.3);
  expect(accepted).toBeLessThan(0.8);
});

// The compiler cannot judge a refinement, so each type has a twin in which literals say the same of the values below.
const short = ["string & MaxLength<1>", '"" | "a"'];
const small = ["number & Int & Min<0> & Max<1>", "0 | 1"];
const contents = [short, small, ["string", "string"], ["number | null", "number | null"]];
const keys = [
  ["string", "string"],
  ["number", "number"],
  ["`x${string}`", "`x${string}`"],
];
const forms = [
  (a, b, key) => `{ xa: ${a} } & { [key: ${key}]: ${b} }`,
  (a, b, key) => `{ 1?: ${a}; xa: unknown } & Record<${key}, ${b}>`,
  (a, b, key) => `Record<${key}, ${a}> & Record<\`\${string}a\`, ${b}>`,
  (a, b) => `Partial<{ xa: ${a}; ya: ${b} }> & { xa: unknown }`,
  (a, b) => `Pick<{ xa: ${a}; ya: ${b} }, "xa">`,
  (a, b) => `Nullable<{ xa: ${a}; ya?: ${b} }>`,
  (a, b) => `Deep<{ xa: ${a}; ya?: { 1: ${b} } }>`,
];

test("validators agree with the compiler on index signatures in intersections, and on mapped types over refinements", () => {
  const primitive = fc.constantFrom("", "a", "ab", 0, 1, 2, null);
  const objectOf = (part) =>
    fc.record({ xa: part, ya: part, 1: part }, { requiredKeys: ["xa"], noNullPrototype: true });
  const value = objectOf(fc.oneof({ arbitrary: primitive, weight: 5 }, objectOf(primitive)));
  const choices = [forms, contents, contents, keys].map((list) => fc.constantFrom(...list));
  const cases = fc.sample(fc.tuple(...choices), { seed: 4, numRuns: 120 }).map(([form, ...parts], seed) => {
    const [refined, source] = [0, 1].map((side) => form(...parts.map((part) => `(${part[side]})`)));
    return { refined, source, values: fc.sample(value, { seed, numRuns: 20 }) };
  });
  const verdicts = askCompiler(cases);
  const { checks } =
    project.run(`import { is, type Int, type Max, type MaxLength, type Min } from "typewarden"; ${prelude}
export const checks = [${cases.map(({ refined }) => `is<${refined}>`)}];`);
  const disagreements = cases.flatMap(({ refined, values }, i) =>
    values.filter((each, k) => checks[i](each) !== verdicts[i][k]).map((each) => `${typeOf(each)} as ${refined}`),
  );
  expect(disagreements.slice(0, 10)).toEqual([]);
  expect(verdicts.flat().filter(Boolean).length).toBeGreaterThan(300);
});
