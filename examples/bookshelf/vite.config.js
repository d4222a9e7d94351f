import react from "@vitejs/plugin-react";
import typewarden from "typewarden/vite";
import { defineConfig } from "vite";

export default defineConfig({
  plugins: [react(), typewarden()],
  server: { proxy: { "/api": process.env.API ?? "http://127.0.0.1:3000" } },
});
