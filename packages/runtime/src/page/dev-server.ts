import type { TypeViolation } from "../violation.js";
import { dataOf, identityOf, page, poster } from "./post.js";

/** What a page tells its development server. */
export interface Notice {
  violation: object;
  /** It belongs in the overlay. A mere warning must leave the page usable. */
  thrown: boolean;
  /** The terminal has had it from this page. */
  isRepeat: boolean;
  inWorker: boolean;
}

/** How long a violation that was thrown has to turn out uncaught. */
const GRACE_MILLISECONDS = 100;

/** Hands `send` each violation that the runtime shows, and each that nothing catches, as a validator's may be. */
export function reportToDevServer(send: (notice: Notice, violation: TypeViolation, uncaught: boolean) => void): void {
  const told = new Set<string>();

  function tell(violation: TypeViolation, thrown: boolean, uncaught = false): void {
    const identity = identityOf(violation);
    const notice = { violation: dataOf(violation), thrown, isRepeat: told.has(identity), inWorker: !page.document };
    told.add(identity);
    send(notice, violation, uncaught);
  }

  function onUncaught(error: unknown): void {
    if (error instanceof Error && error.name === "TypeViolation") tell(error as TypeViolation, true, true);
  }

  Reflect.set(globalThis, Symbol.for("typewarden.listener"), tell);
  page.addEventListener?.("error", (event) => onUncaught(event.error), true);
  page.addEventListener?.("unhandledrejection", (event) => onUncaught(event.reason), true);
}

/**
 * For a server whose overlay shows the window's errors, as webpack's does. The listener at `url` answers with the stack in
 * terms of the source, and a violation that the program catches is announced to the window as if it had not been.
 */
export function reportToErrorOverlay(url: string): void {
  const post = poster(url);
  const { setTimeout } = globalThis;
  const announced = new Set<string>();
  const mapped = new WeakSet<object>();

  function announce(violation: TypeViolation): void {
    const { message } = violation;
    if (!announced.has(identityOf(violation)))
      page.dispatchEvent(new page.ErrorEvent("error", { error: violation, message }));
  }

  reportToDevServer((notice, violation, uncaught) => {
    if (uncaught) announced.add(identityOf(violation));
    if (mapped.has(violation)) return;
    mapped.add(violation);
    post(notice, (stack) => {
      if (!notice.thrown || notice.inWorker) return;
      if (stack) violation.stack = stack;
      if (!uncaught) setTimeout(() => announce(violation), GRACE_MILLISECONDS);
    });
  });
}
