import react from "@vitejs/plugin-react";

const guards = process.env.GUARDS ? [(await import("typewarden/vite")).default(JSON.parse(process.env.GUARDS))] : [];

export default { plugins: [...guards, react()], cacheDir: `node_modules/.vite-${guards.length}` };
