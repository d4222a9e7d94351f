import { nodeProcess } from "../builtins.js";
import { observer } from "../observer.js";

interface Runners {
  __vitest_worker__?: { current?: VitestTask };
  [JEST]?: { state?: { currentTestName?: string; currentConcurrentTestName?: () => string | undefined } };
}

interface VitestTask {
  type?: string;
  name?: string;
  suite?: VitestTask;
}

const JEST: unique symbol = /* @__PURE__ */ Symbol.for("$$jest-matchers-object");

const asyncHooks = /* @__PURE__ */ (() => nodeProcess?.getBuiltinModule?.("node:async_hooks"))();

/** The name of the test that is running, as far as its runner tells. */
export function runningTest(): string | undefined {
  const { __vitest_worker__: vitest, [JEST]: jest } = globalThis as Runners;
  if (vitest?.current?.type === "test") return fullNameOf(vitest.current);
  const inJest = jest?.state?.currentConcurrentTestName?.() ?? jest?.state?.currentTestName;
  return inJest ?? observer()?.runningTest?.() ?? nodeTest();
}

function fullNameOf({ name, suite }: VitestTask): string | undefined {
  return suite?.name ? `${fullNameOf(suite)} > ${name}` : name;
}

/** A test of `node:test` is the resource in whose scope its function runs, until that first awaits. */
function nodeTest(): string | undefined {
  const resource = asyncHooks?.executionAsyncResource() as { name?: string } | undefined;
  return resource?.constructor?.name === "Test" ? resource.name : undefined;
}
