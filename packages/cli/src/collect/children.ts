/** A program may start a process or a thread with an environment of its own making. The collector is put back into that. */
import childProcess from "node:child_process";
import { syncBuiltinESMExports } from "node:module";
import workerThreads from "node:worker_threads";

type Environment = NodeJS.ProcessEnv;

export function followChildren(complete: (env: Environment) => Environment): void {
  // Every way to start a process without waiting for it ends here.
  const { prototype } = childProcess.ChildProcess as unknown as {
    prototype: { spawn(options: { envPairs?: string[] }): unknown };
  };
  prototype.spawn = new Proxy(prototype.spawn, {
    apply(spawn, child, [options]: [{ envPairs?: string[] }]) {
      const given = Object.fromEntries(options.envPairs?.map((pair) => pair.split(/=(.*)/s, 2)) ?? []) as Environment;
      const envPairs = Object.entries(complete(given)).map(([name, value]) => `${name}=${value}`);
      return spawn.call(child, { ...options, envPairs });
    },
  });

  const withEnvironment = (args: unknown[]) =>
    args.map((given) => {
      const env = (given as { env?: unknown } | null | undefined)?.env;
      return typeof env === "object" && env
        ? { ...(given as object), env: complete(variablesIn(env as Environment)) }
        : given;
    });
  for (const name of ["spawnSync", "execSync", "execFileSync"] as const) {
    const apply = (start: () => unknown, self: unknown, args: unknown[]) =>
      Reflect.apply(start, self, withEnvironment(args)) as unknown;
    Reflect.set(childProcess, name, new Proxy(childProcess[name] as () => unknown, { apply }));
  }
  workerThreads.Worker = new Proxy(workerThreads.Worker, {
    construct: (Worker, args, target) => Reflect.construct(Worker, withEnvironment(args), target) as object,
  });
  syncBuiltinESMExports();
}

/** Node also hands on the variables that an environment inherits. */
function variablesIn(env: Environment): Environment {
  const variables: Environment = {};
  for (const name in env) if (env[name] !== undefined) variables[name] = env[name];
  return variables;
}
