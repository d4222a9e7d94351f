// Declarations that do not describe their values, as installed packages have them.
import { expect, test } from "vitest";
import { caught, createProject } from "../../../test/support/project.js";

const project = createProject({
  "node_modules/library/package.json": { name: "library", types: "index.d.ts" },
  "node_modules/library/index.d.ts": `
    export interface Request<Body = unknown, Query = Record<string, string>> {
      kind: "request"; status?: number; socket: { port: number }; body: Body; query: Query; _phantom: Body;
      header(name: string): string;
    }
    export interface Settings<Data> { data?: Data; validate?: (status: number) => boolean }
    export interface Reply<Data> { data: Data; tags: string[]; anchor: object | null; size?: number; settings: Settings<Data> }
    export type Typed<Data> = { _data: Data; _status: 200; _id: string };
    export interface Element { type: string | Component<unknown>; props: unknown; key: string | null }
    export type Component<Props> = (props: Props) => Element | null;
    export interface Answer { redirect(): void; clone(): Answer; json(): unknown; text(): string }
    export declare class Child { kill(): void; send(): void; disconnect(): void; ref(): void }
    export interface PipedChild extends Child { stdin: object }
    export interface Zoom { (selector: string): Zoom; pan(): void; zoom(): void; fit(): void; destroy(): void }
    export declare class Timeout { ref(): this; [Symbol.toPrimitive](): number }`,
});

const app =
  project.run(`import type { Answer, Child, Component, Element, PipedChild, Reply, Request, Timeout, Typed, Zoom } from "library";
  type Brand<T, Name> = T & { readonly __brand: Name };
  export function handle(request: Request<{ name: string }>) {}
  export function receive(reply: Reply<{ id: number }>) {}
  export function mount(icon: Component<{ size: number }>, child?: Element) {}
  export function respond(typed: Typed<{ id: number }>) {}
  export function read(answer: Answer) {}
  export function watch(child: PipedChild, job?: Child & { id: number }) {}
  export function show(zoom: Zoom) {}
  export function clear(timer: Timeout) {}
  export function branded(user: Brand<{ name: string }, "User">, list: Brand<number[], "Sorted">) {}
  export function host(match: RegExpMatchArray, global: typeof globalThis) {}
  export const later: () => object = async () => 1;`);

const request = { kind: "request", status: null, body: { name: "" }, query: { a: undefined }, header() {} };
const reply = { data: { id: 1 }, tags: [], settings: { data: "serialised" } };
const memoised = { $$typeof: Symbol.for("memo") };

class Child {
  kill() {}
  ref() {}
}

test.each([
  ["handle", [request]],
  ["handle", [{ ...request, body: undefined }]],
  ["receive", [reply]],
  ["receive", [{ ...reply, size: null }]],
  ["mount", [memoised, { type: Symbol.for("fragment"), props: {}, key: null }]],
  ["respond", [{ _id: "" }]],
  ["read", [new Response()]],
  ["watch", [new Child(), Object.assign(new Child(), { id: 1 })]],
  ["show", [{ pan() {}, zoom() {}, fit() {}, destroy() {} }]],
  ["clear", [7]],
  ["branded", [{ name: "" }, [1]]],
  ["host", ["a".match(/(b)?a/), globalThis]],
  ["later", []],
])("%s takes what the compiler accepts", async (name, args) => {
  await expect((async () => app[name](...args))()).resolves.not.toBeInstanceOf(Error);
});

test.each([
  ["handle", [{ ...request, body: { name: 1 } }], "request.body.name"],
  ["handle", [{ ...request, kind: "reply" }], "request.kind"],
  ["handle", [{ kind: "request" }], "request.header"],
  ["receive", [{ ...reply, data: {} }], "reply.data.id"],
  ["receive", [{ ...reply, tags: [1] }], "reply.tags[0]"],
  ["receive", [{ ...reply, anchor: 1 }], "reply.anchor"],
  ["receive", [{ ...reply, size: "1" }], "reply.size"],
  ["mount", [undefined], "icon"],
  ["respond", [{ _id: 1 }], "typed._id"],
  ["respond", [{ _id: "", _status: 404 }], "typed._status"],
  ["read", [{ json() {}, text() {} }], "answer.redirect"],
  ["read", [{ clone() {}, json() {}, text: "" }], "answer.text"],
  ["watch", [{ kill() {}, ref() {} }], "child.send"],
  ["watch", [new Child(), Object.assign(new Child(), { id: "1" })], "job.id"],
  ["show", [{ pan() {} }], "zoom"],
  ["clear", ["7"], "timer"],
  ["branded", [{ name: 1 }], "user.name"],
  ["branded", [{ name: "" }, ["1"]], "list[0]"],
  ["host", ["a"], "match"],
])("%s still refuses %j", (name, args, path) => {
  expect(caught(() => app[name](...args)).path).toBe(path);
});
