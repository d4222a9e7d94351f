import { beforeAll, expect, test } from "vitest";
import { eventually } from "../support/project.js";
import { idType, library } from "../support/sample.js";
import { installed } from "./installed.js";

const next = "node_modules/next/dist/bin/next";
const quiet = { NEXT_TELEMETRY_DISABLED: "1" };

const files = {
  ...library,
  "next.config.js": `
    import typewarden from "typewarden/webpack";
    export default {
      turbopack: { rules: { "*.{js,jsx,ts,tsx}": { condition: { not: "foreign" }, loaders: ["typewarden/loader"] } } },
      webpack: (config) => ({ ...config, plugins: [...config.plugins, typewarden()] }),
    };`,
  "src/app/layout.tsx": `export default function Layout({ children }: { children: React.ReactNode }) {
    return <html><body>{children}</body></html>;
  }`,
  "src/app/client.tsx": `"use client";
    import { useState } from "react";
    export function Client({ text }: { text: string }) { return <output>{useState(text)[0]}</output>; }`,
  "src/app/page.tsx": `import { accepted } from "../accepted";
    import { Client } from "./client";
    export default function Page() { return <Client text={accepted.map(String).join(" ")} />; }`,
};

let app;
beforeAll(async () => {
  app = await installed(files, [
    "next@16",
    "react@19",
    "react-dom@19",
    "typescript@5",
    "@types/react@19",
    "@types/node@20",
  ]);
});

const acceptedIn = (html) => /<output>(.*?)<\/output>/.exec(html)?.[1];

test.each(["--turbopack", "--webpack"])("next dev %s follows a type edit", async (bundler) => {
  app.write(idType("number"));
  const server = app.start([next, "dev", bundler, "--hostname=127.0.0.1", "--port=0"], { env: quiet });
  await eventually(() => server.output).toContain("Ready");
  const accepted = async () => acceptedIn(await (await fetch(/http:\S+/.exec(server.output)[0])).text());
  await eventually(accepted).toBe("1");
  app.write(idType("string"));
  await eventually(accepted).toBe("a");
});

test.each(["--turbopack", "--webpack"])("next build %s has guards only with TYPEWARDEN=on", async (bundler) => {
  app.write(idType("number"));
  const accepted = async (env) => {
    await app.run([next, "build", bundler], { env: { ...quiet, ...env } });
    return acceptedIn(app.read(".next/server/app/index.html"));
  };
  expect(await accepted({ TYPEWARDEN: "on" })).toBe("1");
  expect(await accepted()).toBe("1 a null");
});
