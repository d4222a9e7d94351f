import react from "@vitejs/plugin-react";
import typewarden from "typewarden/vite";
import { defineConfig } from "vite";

export default defineConfig({
  plugins: [react(), typewarden()],
});
