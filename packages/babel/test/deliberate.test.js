import { expect, test } from "vitest";
import { createProject } from "../../../test/support/project.js";

const project = createProject();

const meant = {
  "a primitive": 'double("2" as any)',
  "a primitive that is handed on": 'quadruple("2" as unknown as number)',
  "a partial literal": "greet({ id: 1 } as User)",
  "a partial literal that a helper casts": "greet(mockOf<User>({ id: 1 }))",
  "a stored double of an inferred type": "{ const user: User = mockOf({ id: 1 }); greet(user); }",
  "a part of an overridden object": "locate({ address: {} } as User)",
  "an object that is used later": "{ const user = { id: 1 } as User; const all = [user]; greet(all[0]!); }",
  "a member of a literal": '{ const user: User = { id: "7" as any, name: "", address: { city: "" } }; greet(user); }',
  "an argument of a constructor": 'new Cart("2" as never)',
  "a null": "greet(null!)",
  "an expected error": '{\n// @ts-expect-error\ndouble("2");\n}',
  "an argument beside an await": 'add(await 1, "2" as any)',
};

const checked = {
  "the same primitive after the call": '{ double("2" as any); double(untyped("2")); }',
  "the same primitive after a call that threw": '{ try { fail("2" as any); } catch {} double(untyped("2")); }',
  "another argument": 'add(untyped("1"), "2" as any)',
  "outside data": "greet(JSON.parse('{}') as unknown as User)",
  "what a helper parses": "greet(parsedOver<User>({ id: 1 }))",
  "a contract": "root(-1 as any)",
  "a validator": 'assert<number>("2" as any)',
};

const source = `import { assert } from "typewarden";
interface User { id: number; name: string; address: { city: string } }
const untyped = (value: unknown): any => value;
const mockOf = <T>(part: Partial<T>) => part as T;
const parsedOver = <T>(part: Partial<T>): T => ({ ...part, ...JSON.parse("{}") });
function double(count: number) {}
function quadruple(count: number) { double(untyped(count)); }
function add(a: number, b: number) {}
function fail(count: number) { throw new Error("refused"); }
function greet(user: User) {}
function show(address: User["address"]) {}
function locate(user: User) { show(user.address); }
/** @pre count >= 0 */
function root(count: number) {}
class Cart { constructor(size: number) {} }
export const calls = {${Object.entries({ ...meant, ...checked }).map(([name, code]) => `\n"${name}": async () => ${code}`)}
};`;

const [inTest, elsewhere] = ["src/main.test.ts", "src/main.ts"].map(
  (file) => project.run(source, { deliberate: "**/*.test.ts" }, { file }).calls,
);
const outcomeOf = (call) =>
  call().then(
    () => "passes",
    ({ name }) => name,
  );

test.each(Object.keys(meant))("%s passes in a file that `deliberate` names, and only there", async (name) => {
  expect([await outcomeOf(inTest[name]), await outcomeOf(elsewhere[name])]).toEqual(["passes", "TypeViolation"]);
});

test.each(Object.keys(checked))("%s is checked there too", async (name) => {
  expect(await outcomeOf(inTest[name])).toBe("TypeViolation");
});

test("a function with an override runs outside its module", () => {
  const { send } = project.run('export const send = () => String({ id: [1] as any }.id) + Number("2" as any);', {
    deliberate: "src",
  });
  expect(new Function(`return ${send}`)()()).toBe("12");
});
