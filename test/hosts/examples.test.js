import { expect, test } from "vitest";
import { example } from "./support/examples.js";
import { eventually, tool } from "./support/project.js";

test.each([
  ["development", 500],
  ["production", 200],
])("in %s, the Node service refuses a bad order and answers its own bad price with %i", async (NODE_ENV, status) => {
  const args = ["--import", "typewarden/register", "src/server.ts"];
  const service = example("node-service").start(args, { env: { PORT: "0", NODE_ENV } });
  await eventually(() => service.output).toMatch(/http:\S+\n/);
  const order = (line) =>
    fetch(/http:\S+/.exec(service.output)[0], {
      method: "POST",
      body: JSON.stringify({ customer: "Ada", lines: [line] }),
    });

  expect(await (await order({ product: "pen", quantity: 2 })).json()).toEqual({ total: 6 });
  expect(await (await order({ product: "pen", quantity: 0 })).json()).toMatchObject({
    problems: [{ path: "value.lines[0].quantity" }],
  });
  expect((await order({ product: "ink", quantity: 1 })).status).toBe(status);
});

test("the JSDoc library passes its tests", async () => {
  const { stderr } = await example("jsdoc-library").run([tool("jest/bin/jest.js"), "--cacheDirectory=.cache"]);
  expect(stderr).toContain("2 passed");
});
