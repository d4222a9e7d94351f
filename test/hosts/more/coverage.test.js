import { expect, test } from "vitest";
import { project, tool } from "../support/project.js";

const files = {
  "vitest.config.js": `
    import typewarden from "typewarden/vite";
    export default { plugins: [typewarden()], test: { coverage: { enabled: true, reporter: "json-summary" } } };`,
  "users.ts": `
    interface User { name: string; age?: number }
    export function greet(user: User, times: number): string {
      if (times > 1) return user.name.repeat(times);
      return user.age ? "old" : user.name;
    }
    export const nameOf = ({ name }: User): string => name;
    export async function load(text: string): Promise<User> {
      const user = JSON.parse(text);
      return user;
    }
    export function isUser(it: any): it is User {
      return it && typeof it.name === "string";
    }
    export const limit: number = JSON.parse("1");`,
  "users.test.js": `
    import { test } from "vitest";
    import { greet, isUser, load } from "./users";
    test("greets", async () => isUser(greet(await load('{ "name": "Ada" }'), 1)));
    test("prints", () => { try { greet({ name: 1 }, 1); } catch (error) { console.log(error.path); } });`,
};

test.each(["v8", "istanbul"])("Vitest's coverage by %s is the same with guards as without", async (provider) => {
  const app = project(files);
  async function measure(TYPEWARDEN) {
    const { stdout } = await app.run([tool("vitest/vitest.mjs"), "run", `--coverage.provider=${provider}`], {
      env: { TYPEWARDEN },
    });
    return {
      isGuarded: stdout.includes("user.name"),
      total: JSON.parse(app.read("coverage/coverage-summary.json")).total,
    };
  }
  expect(await measure("on")).toEqual({ ...(await measure("off")), isGuarded: true });
});
