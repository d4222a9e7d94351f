const INSTANCE = Symbol.for("ts-node.register.instance");

interface Service {
  enabled(enabled: boolean): unknown;
}

/**
 * ts-node would check our output for type errors, and map stacks by maps that it does not have. So it is switched off,
 * whether it was loaded before us or comes later.
 */
export function standInForTsNode(): void {
  let service: Service | undefined;
  const switchOff = (registered: Service | undefined) => {
    service = registered;
    if (!service) return;
    service.enabled(false);
    Error.prepareStackTrace = undefined as never;
  };
  switchOff(Reflect.get(process, INSTANCE));
  Object.defineProperty(process, INSTANCE, { configurable: true, get: () => service, set: switchOff });
}
