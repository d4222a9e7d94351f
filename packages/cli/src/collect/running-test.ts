import { AsyncResource } from "node:async_hooks";

/** Mocha's tests and hooks. */
interface Runnable {
  type: string;
  run(...args: unknown[]): unknown;
  fullTitle(): string;
}

/** Mocha keeps its running test in no global. It has been loaded by the time that any guarded code is. */
export function watchMocha(): () => string | undefined {
  let running: Runnable | undefined;
  const file = Object.keys(require.cache).find((name) => /[\\/]mocha[\\/]lib[\\/]runnable\.c?js$/.test(name));
  const prototype = (require.cache[file ?? ""]?.exports as { prototype?: Runnable } | undefined)?.prototype;
  if (prototype) {
    prototype.run = new Proxy(prototype.run, {
      apply: (run, runnable: Runnable, args) => Reflect.apply(run, (running = runnable), args) as unknown,
    });
  }
  return () => (running?.type === "test" ? running.fullTitle() : undefined);
}

/** What `node:test` keeps of a test. */
interface Test extends AsyncResource {
  name: string;
  parent?: Test | null;
  endTime?: unknown;
}

/**
 * `node:test` has no way to ask which test is running, but it starts each in the scope of a resource that knows. Returns a
 * function that gives the name of the one test that is under way, and nothing while several are.
 */
export function watchNodeTests(): () => string | undefined {
  let started: Test[] = [];
  const underWay = () => (started = started.filter(({ endTime }) => endTime == null));
  const { prototype } = AsyncResource;
  prototype.runInAsyncScope = new Proxy(prototype.runInAsyncScope, {
    apply(run, resource: Test, args) {
      if (resource.constructor.name === "Test" && !started.includes(resource)) underWay().push(resource);
      return Reflect.apply(run, resource, args) as unknown;
    },
  });
  return () => {
    const innermost = underWay().filter((test) => !started.some(({ parent }) => parent === test));
    return innermost.length === 1 ? innermost.map(fullNameOf).join() : undefined;
  };
}

/** The outermost test is the runner's own. */
function fullNameOf({ name, parent }: Test): string {
  return parent?.parent ? `${fullNameOf(parent)} > ${name}` : name;
}
