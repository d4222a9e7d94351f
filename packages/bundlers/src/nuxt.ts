import type { Options } from "@typewarden/babel";
import { rollupPlugin } from "./hosts/rollup-hooks.js";
import { vitePlugin } from "./hosts/vite-hooks.js";

interface Nuxt {
  options: { dev: boolean; vite: { plugins?: unknown[] } };
  hook(name: "nitro:config", edit: (config: { rollupConfig?: { plugins?: unknown } }) => void): void;
}

/** A Nuxt module. Vite builds the application, and Nitro's own Rollup builds `server/`. */
export default function typewarden(options: Options | undefined, given: object): void {
  const nuxt = given as Nuxt;
  (nuxt.options.vite.plugins ??= []).push(vitePlugin(options));
  nuxt.hook("nitro:config", (nitro) => {
    // Nitro runs a bundle on a thread, which takes its flags from here. It maps only the errors that it catches.
    if (nuxt.options.dev) process.env.NODE_OPTIONS = `${process.env.NODE_OPTIONS ?? ""} --enable-source-maps`.trim();
    const config = (nitro.rollupConfig ??= {});
    const server = rollupPlugin(nuxt.options.dev ? options : { production: true, ...options });
    config.plugins = [server, config.plugins ?? []].flat();
  });
}
