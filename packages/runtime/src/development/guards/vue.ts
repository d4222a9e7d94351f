// What the guards of a Vue component need. The component hands in Vue itself.
import { entries, fromEntries, keysOf } from "../builtins.js";
import { lookInside } from "../checker/tracking.js";

interface Vue {
  ReactiveEffect: new <T>(run: () => T) => { run(): T };
  effectScope(detached: boolean): { run<T>(run: () => T): T; stop(): void };
  camelize(name: string): string;
  getCurrentInstance(): {
    vnode: { props: object | null };
    type: { props?: Record<string, { required?: boolean } | null> };
  } | null;
  watchEffect(effect: () => void): unknown;
}

/** Checks a component's props now, and again before each render for which one has changed. */
export function watchProps(vue: Vue, props: object, check: (props: object) => unknown): void {
  const instance = vue.getCurrentInstance();
  const isPassed = (name: string) => keysOf(instance?.vnode.props ?? {}).some((key) => vue.camelize(key) === name);
  // For a prop that was left out, Vue makes up `undefined` or `false`, which its type need not allow.
  const isMadeUp = ([name, value]: [string, unknown]) =>
    (value === undefined || value === false) && !instance?.type.props?.[name]?.required && !isPassed(name);
  vue.watchEffect(() => void check(fromEntries(entries(props).filter((entry) => !isMadeUp(entry)))));
}

/** Vue exports no `untrack`, so an effect that ends at once takes the dependencies in the place of the program's. */
export function hideFromVue(vue: Vue): void {
  lookInside((look) => {
    const scope = vue.effectScope(true);
    try {
      return scope.run(() => new vue.ReactiveEffect(look).run());
    } finally {
      scope.stop();
    }
  });
}
