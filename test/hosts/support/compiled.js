import { quiet, tsconfig } from "./sample.js";

/** A program that runs rightly only as TypeScript compiles it, with all the project's types at hand. */
export const commonjsApp = {
  "package.json": quiet,
  "tsconfig.json": tsconfig({
    module: "commonjs",
    moduleResolution: "node10",
    baseUrl: "src",
    lib: ["es2022"],
    types: ["node"],
    skipLibCheck: true,
  }),
  "node_modules/shout/index.js": "module.exports = (text) => text.toUpperCase();",
  "node_modules/shout/index.d.ts":
    "declare function shout(text: string): string;\ndeclare namespace shout {}\nexport = shout;",
  "src/units.d.ts": "export const enum Units { Cents = 100 }",
  "src/rates.ts": "export function rate(): number { return 1; }\nexport const region = process.env.REGION;",
  "src/price.ts": `import { rate } from "./rates";
import { Units } from "./units";

export function price(euros: number) {
  return euros * rate() * Units.Cents;
}
`,
  "src/report.ts": `import * as shout from "shout";
process.env.REGION = "north";
import * as rates from "./rates";
import { price } from "./price";

export function report(): string {
  Object.assign(rates, { rate: () => 2 });
  try {
    return String(price(JSON.parse('"3"')));
  } catch (error) {
    return [shout(rates.region ?? ""), price(3), ...String((error as Error).stack).match(/\\w+\\.ts:\\d+:\\d+/g)!.filter((it) => it.startsWith("report"))].join(" ");
  }
}
`,
  "src/main.ts": `import { report } from "./report";\nconsole.log(report());`,
};

export const expected = "NORTH 600 report.ts:9:24";
