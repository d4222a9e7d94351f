import { createRoot } from "react-dom/client";
import { App } from "./App";
import { SessionProvider } from "./shared/session";

createRoot(document.getElementById("root")!).render(
  <SessionProvider user={{ id: "u1", name: "Owner", role: "admin" }}>
    <App />
  </SessionProvider>,
);
