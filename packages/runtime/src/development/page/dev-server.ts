import type { TypeViolation } from "../../production/violation.js";
import { page, setTimeout, stringify } from "../builtins.js";
import { identityOf as identityOfFault } from "../report/history.js";
import { LISTENER } from "../report/show.js";
import { poster, RELAY, scriptsFor, type Relay } from "./post.js";

/** What a page tells its development server. */
export interface Notice {
  violation: object;
  /** It belongs in the overlay. A mere warning must leave the page usable. */
  thrown: boolean;
  /** The terminal has had it from this page. */
  isRepeat: boolean;
  inWorker: boolean;
}

type Send = (notice: Notice, violation: TypeViolation, uncaught: boolean) => void;

/** How long a violation that was thrown has to turn out uncaught. */
const GRACE_MILLISECONDS = 100;

/** The paths of a recursive type are endless. */
const REMEMBERED = 1000;

/** Hands `send` each violation that the runtime shows, and each that nothing catches, as a validator's may be. */
export function reportToDevServer(send: Send, relay?: Relay): void {
  const told = new Set<string>();

  function tell(violation: TypeViolation, thrown: boolean, uncaught = false): void {
    const identity = identityOf(violation);
    const { stack = "" } = violation;
    const data = { ...violation.toJSON(), stack, scripts: scriptsFor(stack) };
    const notice = { violation: data, thrown, isRepeat: told.has(identity), inWorker: !page.document };
    if (told.add(identity).size > REMEMBERED) told.clear();
    send(notice, violation, uncaught);
  }

  function onUncaught(error: unknown): void {
    if (error instanceof Error && error.name === "TypeViolation") tell(error as TypeViolation, true, true);
  }

  Reflect.set(globalThis, LISTENER, tell);
  if (relay) Reflect.set(globalThis, RELAY, relay);
  page.addEventListener?.("error", (event) => onUncaught(event.error), true);
  page.addEventListener?.("unhandledrejection", (event) => onUncaught(event.reason), true);
}

/**
 * For webpack's development server, whose overlay shows the window's errors. The listener at `url` answers with the stack
 * in terms of the source, and a violation that the program catches is announced to the window as if it had not been.
 */
export function reportToErrorOverlay(url: string): void {
  const post = poster(url);
  const posted = new WeakSet<TypeViolation>();
  const announced = new Map<string, TypeViolation>();
  let isConnected = false;

  function announce(error: TypeViolation): void {
    page.dispatchEvent(new page.ErrorEvent("error", { error, message: error.message }));
  }

  // The server's client clears the overlay as it connects, which is after a page's first violations.
  page.addEventListener?.("message", ({ data }) => {
    const type = /^webpack(Ok|Invalid|Warnings|Errors)$/.exec(String(data?.type))?.[1];
    if (!isConnected && type === "Ok") for (const violation of announced.values()) announce(violation);
    isConnected ||= type !== undefined;
  });

  reportToDevServer((notice, violation, uncaught) => {
    const identity = identityOf(violation);
    if (uncaught) announced.set(identity, violation);
    if (posted.has(violation)) return;
    posted.add(violation);
    post(notice, (frames) => {
      if (!notice.thrown || notice.inWorker) return;
      // The overlay prints the message and then the stack, and hears of an error before we do.
      if (frames) violation.stack = `${violation.name}\n${frames}`;
      setTimeout(() => announced.has(identity) || announce(violation), GRACE_MILLISECONDS);
    });
  });
}

/** Equal for violations that differ only in the data. */
function identityOf({ declaredAt, kind, subject, faults }: TypeViolation): string {
  return stringify([declaredAt, kind, subject, faults.map(identityOfFault)]);
}
