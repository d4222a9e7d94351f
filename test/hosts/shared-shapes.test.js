import { join } from "node:path";
import { expect, test } from "vitest";
import { project, scratch } from "./support/project.js";
import { quiet, tsconfig } from "./support/sample.js";

const members = (stem) => Array.from({ length: 30 }, (_, n) => `  ${stem}${n}?: string;`).join("\n");

const taking = (type) =>
  `import type { ${type} } from "./models";\nexport const take = (text: string): ${type} => JSON.parse(text);`;

/** Two files enter one circle of types at different places, and a third puts a rule of its own around it. */
const files = {
  "package.json": { name: "app", type: "module", ...quiet },
  "tsconfig.json": tsconfig({ skipLibCheck: true }),
  "src/models.ts": `import type { MinLength } from "typewarden";
export interface Order { kind: "order"; buyer?: Buyer | null; payment?: Card | Cash;\n${members("orderNote")} }
export interface Buyer { kind: "buyer"; orders: Order[];\n${members("buyerNote")} }
export interface Card { by: "card"; digits: string;\n${members("cardNote")} }
export interface Cash { by: "cash"; cents: number }
export interface Signed { name: string & MinLength<2>; party: Order | Buyer }`,
  "src/orders.ts": taking("Order"),
  "src/buyers.ts": taking("Buyer"),
  "src/signed.ts": taking("Signed"),
  "src/main.ts": `
    import * as orders from "./orders";
    import * as buyers from "./buyers";
    import * as signed from "./signed";
    function verdict(take: Function, value: unknown) {
      try {
        return take(JSON.stringify(value)) && "good";
      } catch (error: any) {
        return error.path + " " + error.expected + " " + error.faults[0].memberAt?.line;
      }
    }
    const order = (payment: unknown) => ({ kind: "order", buyer: { kind: "buyer", orders: [{ kind: "order", payment }] } });
    console.log(verdict(orders.take, order({ by: "cash", cents: 1 })));
    console.log(verdict(orders.take, order({ by: "card", digits: 4 })));
    console.log(verdict(buyers.take, { kind: "buyer", orders: [order({ by: "cheque" })] }));
    console.log(verdict(signed.take, { name: "a", party: order(undefined) }));
    console.log(verdict(signed.take, { name: "ab", party: order({ by: "cash" }) }));`,
};

test("a bundle has a large shape once, and its guards find what those with their own copies do", async () => {
  const app = project(files);
  const { stdout: verdicts } = await app.run(["--import", "typewarden/register", "src/main.ts"]);
  expect(verdicts).toMatch(/^good\n.*digits string \d+\n.*payment.*\n.*name .*\n.*cents number \d+\n$/);
  for (const bundler of ["esbuild", "rollup", "rolldown", "vite"]) {
    await app.run([join(scratch.tooled, "drivers/bundle.js"), bundler]);
    expect((await app.run(["dist/main.js"])).stdout, bundler).toBe(verdicts);
    expect(app.read("dist/main.js").match(/buyerNote29/g), bundler).toHaveLength(1);
  }
});
