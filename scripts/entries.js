// The package's entry points: the name of each in dist/, and its source under packages/.

/** Built as ESM and as CommonJS, for any platform. */
export const runtime = {
  index: "runtime/src/index",
  predicates: "runtime/src/production/predicates/index",
  runtime: "runtime/src/helpers",
  production: "runtime/src/production/helpers",
};

/** Entry points whose default export is a plugin. */
export const plugins = {
  babel: "babel/src/entry",
  vite: "bundlers/src/vite",
  rollup: "bundlers/src/rollup",
  rolldown: "bundlers/src/rollup",
  webpack: "bundlers/src/webpack",
  rspack: "bundlers/src/webpack",
  esbuild: "bundlers/src/esbuild",
  bun: "bundlers/src/bun",
  loader: "bundlers/src/loader",
  jest: "bundlers/src/jest",
  metro: "bundlers/src/metro",
  nuxt: "bundlers/src/nuxt",
  nest: "bundlers/src/nest",
};

/** Entry points that are run, or loaded for their named exports. */
export const programs = {
  cli: "cli/src/main",
  collector: "cli/src/collect/preload",
  register: "bundlers/src/register",
  "register-hooks": "bundlers/src/node/thread-hooks",
  transform: "babel/src/index",
  reader: "reader/src/index",
};
