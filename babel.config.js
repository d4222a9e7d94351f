// A complete Babel setup for TypeScript with guards. `npm start` builds examples/server-data with it.
import typewarden from "typewarden/babel";

export default {
  presets: ["@babel/preset-typescript"],
  plugins: [typewarden],
};
