import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { eventually, packageFolder, project, tool } from "../support/project.js";

const typewarden = (...args) => [join(packageFolder, "dist/tools/cli.cjs"), ...args];

const service = (own, other) => `import { forwardRef, Inject, Injectable } from "@nestjs/common";
import { ${other} } from "./${other}";
import { Id, Level, Role, Shape } from "./kinds";

@Injectable()
export class ${own} {
  constructor(@Inject(forwardRef(() => ${other})) readonly other: ${other}) {}

  @Reflect.metadata("route", true)
  find(id: Id, level?: Level, role?: Role, shape?: Shape) {
    return id;
  }
}
`;

const kinds = (id) => ({
  "src/kinds.ts": `export enum Role { Admin = "admin" }\nexport enum Level { Low }\nexport interface Shape {}\nexport type Id = ${id};`,
});

const files = {
  "package.json": { jest: { cacheDirectory: "<rootDir>/.cache", transform: { "\\.ts$": "typewarden/jest" } } },
  "tsconfig.json": {
    compilerOptions: {
      module: "nodenext",
      target: "es2023",
      experimentalDecorators: true,
      emitDecoratorMetadata: true,
      strictNullChecks: true,
      skipLibCheck: true,
      outDir: "dist",
      lib: ["es2023"],
      types: [],
    },
  },
  ...kinds("number"),
  "src/Users.ts": service("Users", "Orders"),
  "src/Orders.ts": service("Orders", "Users"),
  // Each class meets itself as the other file knows it.
  "src/Leaf.ts": `
    import { Tree } from "./Tree";
    export class Leaf { leaf = 1; name = "leaf"; nameOf(tree: Tree) { return (tree.leaf ?? (this.leaf ? new Leaf() : tree)).name; } }`,
  "src/Tree.ts": `import type { Leaf } from "./Leaf";\nexport class Tree { name = "tree"; leaf?: Leaf; }`,
  "src/app.ts": `
    import "./Leaf";
    import { Module } from "@nestjs/common";
    import { NestFactory } from "@nestjs/core";
    import { Orders } from "./Orders";
    import { Users } from "./Users";

    @Module({ providers: [Users, Orders] })
    class App {}

    export async function report(): Promise<string> {
      const { other } = (await NestFactory.createApplicationContext(App, { logger: ["error"] })).get(Users);
      const types = Reflect.getMetadata("design:paramtypes", other, "find").map((type: any) => type.name).join();
      try {
        return types + " accepted " + (other as any).find("7");
      } catch (error: any) {
        return types + " refused at " + /\\w+\\.ts:\\d+/.exec(error.stack.split("    at ")[1]);
      }
    }`,
  "src/main.ts": `import { report } from "./app";\ndeclare const console: any;\nreport().then(console.log);`,
};

const refused = "Number,Number,String,Object refused at Orders.ts:10";
const edited = "String,Number,String,Object accepted 7";

test("under register, Nest gets the metadata and the circular imports of tsc's output, also after an edit", async () => {
  const app = project(files);
  await app.run([tool("typescript/bin/tsc"), "--noCheck"]);
  const built = await app.run(typewarden("run", "dist/main.js"));
  expect(built.stdout).toBe("Number,Number,String,Object accepted 7\n");
  expect(built.stderr).toMatch(/No module of this program is guarded[^]*typewarden tsc/);

  const node = app.start(["--watch", "--import", "typewarden/register", "src/main.ts"]);
  await eventually(() => node.stdout).toContain(`${refused}\nCompleted`);
  app.write(kinds("string"));
  await eventually(() => node.stdout).toContain(edited);
  expect(node.stderr).not.toContain("No module");
});

test("so it does under Jest, whose cache follows the metadata even with no guards", async () => {
  const app = project({
    ...files,
    "src/app.test.ts": `
      import { jest } from "@jest/globals";
      import { report } from "./app";
      import { name } from "./name";
      jest.mock("./name", () => ({ name: "mock" }));
      test("reports", async () => void process.stdout.write(name + " " + (await report())));`,
    "src/name.ts": `export const name = "real";`,
  });
  const report = async (TYPEWARDEN) =>
    (await app.run([tool("jest/bin/jest.js"), "-i"], { env: { TYPEWARDEN } })).stdout;
  expect(await report("on")).toContain(`mock ${refused}`);
  await report("off");
  app.write(kinds("string"));
  expect(await report("off")).toBe(`mock ${edited}`);
});

const nest = (...args) => [tool("@nestjs/cli/bin/nest.js"), ...args];
const outputsOf = (app) =>
  readdirSync(app.path("dist"))
    .filter((name) => name.includes(".js"))
    .map((name) => app.read(`dist/${name}`));

function withNestCli(plugins) {
  const compilerOptions = {
    ...files["tsconfig.json"].compilerOptions,
    incremental: true,
    sourceMap: true,
    paths: { "@/*": ["./src/*"] },
  };
  return {
    "tsconfig.json": { compilerOptions },
    "nest-cli.json": { sourceRoot: "src", compilerOptions: { plugins } },
    "src/main.ts": `import { report } from "@/app";\ndeclare const console: any;\nconst show = (text: string) => console.log(text);\nreport().then(show);`,
  };
}

test("nest start has guards after an incremental nest build, and the next build has none", async () => {
  const app = project({ ...files, ...withNestCli([]) });
  await app.run(nest("build"));
  const plain = outputsOf(app);
  app.write(withNestCli(["typewarden/nest"]));
  expect((await app.run(nest("start"))).stdout).toBe(`${refused}\n`);
  await app.run(nest("build"));
  expect(outputsOf(app)).toEqual(plain);
});

test("nest start --watch follows a type", async () => {
  const app = project({ ...files, ...withNestCli(["typewarden/nest"]), "src/id.ts": "export type Key = number;" });
  app.write({ "src/kinds.ts": `import type { Key } from "./id";\n${kinds("Key")["src/kinds.ts"]}` });
  const watcher = app.start(nest("start", "--watch"));
  await eventually(() => watcher.stdout).toContain(refused);
  app.write({ "src/id.ts": "export type Key = string;" });
  await eventually(() => watcher.stdout).toContain("accepted 7");
});
