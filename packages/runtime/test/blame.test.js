import { expect, test } from "vitest";
import { caught, createProject } from "../../../test/support/project.js";

const project = createProject();
const source = `import { is, validate } from "typewarden";
interface Placed { span: [number, number] }
type Cell = (Placed & { kind: "cell"; value: number }) | (Placed & { kind: "cell"; value: string }) | { kind: "row"; cells: Cell[] };
type Item = { tag: "para"; kids: Item[] } | { tag: "list"; level: number } | { tag: "word"; text: string };
export function cell(value: Cell) {}
export function item(value: Item[] | Item | undefined) {}
export function either(value: Item | { title: string; pages: number }) {}
export function plugin(value: { name: "sort"; params?: null } | { name: string; run(): void; params?: object }) {}
export function lists(value: string[] | number[]) {}
export function users(value: Map<string, { id: number }>) {}
export const isUsers = is<Map<string, { id: number }>>;
export const validateItem = validate<Item>;`;

test.each(["skip", "read"])("the arm that a value was meant to be is blamed (getters: %s)", (getters) => {
  const app = project.run(source, { getters });
  const tags = '"para" | "list" | "word"';
  const rows = [
    ["cell", { kind: "cell", value: "a" }, "value.span"],
    ["cell", { kind: "cell", value: 1, span: [1, ""] }, "value.span[1]"],
    ["item", { tag: "page", kids: [] }, "value.tag", tags],
    ["item", {}, "value.tag", tags],
    ["item", { tag: "list", kids: [] }, "value.level"],
    ["item", [{ tag: "word" }], "value[0].text"],
    ["either", { title: "a", pages: "1" }, "value.pages"],
    ["either", { tag: "page" }, "value.tag", tags],
    ["plugin", { name: "sort", params: {} }, "value.params"],
    ["lists", [1, 2, "a"], "value[2]", "number"],
  ];
  for (const [name, value, path, expected] of rows) {
    const violation = caught(() => app[name](value));
    expect(violation.path, JSON.stringify(value)).toBe(path);
    if (expected) expect(violation.expected.split(" | ").sort()).toEqual(expected.split(" | ").sort());
  }
  expect(app.validateItem({ tag: "page" }).violations.map(({ path }) => path)).toEqual(["value.tag"]);
});

test.each(["skip", "read"])(
  "a collection with readers of its own is not judged by its storage (getters: %s)",
  (getters) => {
    const { users, isUsers } = project.run(source, { getters });
    class Lazy extends Map {
      get(key) {
        return super.get(key)();
      }
      *[Symbol.iterator]() {
        for (const [key, load] of super.entries()) yield [key, load()];
      }
    }
    class Named extends Map {
      describe() {}
    }
    const lazily = (id) => new Lazy([["a", () => ({ id })]]);
    users(lazily(1));
    expect([isUsers(lazily(1)), isUsers(lazily(""))]).toEqual([true, false]);
    expect(caught(() => users(new Named([["a", { id: "" }]]))).path).toBe('value.get("a").id');
  },
);
