import { QueryClient, QueryClientProvider } from "@tanstack/react-query";
import { createRoot } from "react-dom/client";
import { stored } from "./api";
import { App } from "./App";
import type { Theme, Visit } from "./types";

document.body.className = (new URLSearchParams(location.search).get("theme") as Theme) ?? "light";
document.querySelector<HTMLInputElement>("#reader")?.select();

const count = (stored<Visit>("visit")?.count ?? 0) + 1;
localStorage.setItem("visit", JSON.stringify({ count }));

createRoot(document.getElementById("root")!).render(
  <QueryClientProvider client={new QueryClient()}>
    <App />
  </QueryClientProvider>,
);
