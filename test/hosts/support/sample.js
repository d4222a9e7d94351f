export const tsconfig = (more) => ({
  compilerOptions: {
    strict: true,
    target: "es2022",
    module: "esnext",
    moduleResolution: "bundler",
    sourceMap: true,
    types: [],
    ...more,
  },
  include: ["src"],
});

/** For a package.json, where a test compares output that a caught violation would add to. */
export const quiet = { typewarden: { log: false } };

export const idType = (type) => ({ "src/id.ts": `export type Id = ${type};\n` });

/** A guarded function whose parameter's type is two `import type`s away. */
export const library = {
  "package.json": { name: "app", type: "module", ...quiet },
  "tsconfig.json": tsconfig(),
  ...idType("number"),
  "src/user.ts": `import type { Id } from "./id";\nexport interface User {\n  id: Id;\n}\n`,
  "src/greet.ts": `import type { User } from "./user";

export function greet(user: User): string {
  return "Hello " + user.id;
}

export function fail(reason: string): never {
  throw new Error(reason);
}
`,
  "src/accepted.ts": `import { greet } from "./greet";

export const accepted = [1, "a", null].filter((id) => {
  try {
    return greet({ id } as never);
  } catch {
    return false;
  }
});
`,
};

/** Prints the ids that the guard accepts, then the top frames of a violation and of an ordinary error. */
export const program = {
  ...library,
  "src/main.ts": `import { accepted } from "./accepted";
import { fail, greet } from "./greet";

console.log(JSON.stringify(accepted));
for (const call of [() => (greet as Function)({ id: true }), () => fail("on purpose")]) {
  try {
    call();
  } catch (error) {
    console.error(/\\w+\\.ts:\\d+/.exec(String((error as Error).stack).split("    at ")[1]!)?.[0]);
  }
}
`,
};
