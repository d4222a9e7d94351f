import { isWorkerd, page, stringify } from "../builtins.js";

/** A development server may offer its own channel, for a page that cannot reach a listener. */
export const RELAY = /* @__PURE__ */ Symbol.for("typewarden.relay");

export type Relay = (url: string, body: string) => void;

/** Hands `done` the answer, or `undefined` if there was none. */
export type Post = (data: unknown, done: (answer: string | undefined) => void) => void;

/**
 * Posts JSON to a listener of ours, with the functions that the page has now, since its tests may replace them.
 *
 * The request blocks, so that a test cannot close the browser on a report that is under way. It must not where this very
 * thread may be asked about it, as by a service worker's mocks or by Cypress, and it cannot while the page unloads.
 */
export function poster(url: string): Post {
  const { XMLHttpRequest } = page;
  const { fetch } = globalThis;

  function postNow(body: string): string | undefined {
    if (!XMLHttpRequest) return undefined;
    const request = new XMLHttpRequest();
    request.open("POST", url, false);
    request.send(body);
    return request.status === 200 ? request.responseText : undefined;
  }

  async function postSoon(body: string): Promise<string | undefined> {
    // Only a small request may outlive its page.
    const response = await fetch(url, { method: "POST", body, keepalive: !isWorkerd && body.length < 16_000 });
    return response.ok ? response.text() : undefined;
  }

  return (data, done) => {
    const body = stringify(data);
    let answer: string | undefined;
    try {
      if (!page.navigator?.serviceWorker?.controller && !("Cypress" in page)) answer = postNow(body);
    } catch {
      // The other way may still be open.
    }
    if (answer !== undefined) return done(answer);
    const sent = postSoon(body).then(done, () => {
      const relay = Reflect.get(globalThis, RELAY) as Relay | undefined;
      relay?.(url, body);
      done(relay && "");
    });
    if (isWorkerd) waitUntil(sent);
  };
}

interface Workers {
  waitUntil?(work: Promise<unknown>): void;
}

/**
 * workerd cancels what a handler has left running, unless its own module is asked to wait. No `import()` of that can stand
 * here, as Metro refuses one that it cannot resolve. A worker that has Node's functions can ask for it, and the plugin for
 * esbuild puts it on the global object.
 */
function waitUntil(work: Promise<unknown>): void {
  try {
    const given = Reflect.get(globalThis, Symbol.for("typewarden.workers")) as Workers | undefined;
    (given ?? (globalThis.process?.getBuiltinModule?.("cloudflare:workers") as Workers | undefined))?.waitUntil?.(work);
  } catch {
    // Outside a handler no request can be made either, which the sender is told.
  }
}

/** The scripts that may hold the source maps for a stack. Code that was evaluated has its map in one of the page's. */
export function scriptsFor(stack: string): string[] {
  return page.location && /\b(?!http)[\w-]+:\/\//.test(stack) ? scriptsOfPage() : [];
}

/** The latest come first, as a hot update replaces code that came before it. */
function scriptsOfPage(): string[] {
  const tags = Array.from(page.document?.scripts ?? [], (script) => script.src);
  const loaded = performance.getEntriesByType("resource").map((entry) => entry.name);
  const urls = new Set([page.location?.href ?? "", ...tags, ...loaded]);
  return [...urls].filter((url) => /\.m?js(\?|$)/.test(url)).reverse();
}
