import { useEffect, useState } from "react";
import type { Loading } from "./types";

export function useLoading<Data>(load: (signal: AbortSignal) => Promise<Data>): Loading<Data> {
  const [loading, setLoading] = useState<Loading<Data>>({ state: "pending" });
  useEffect(() => {
    const controller = new AbortController();
    load(controller.signal).then(
      (data) => setLoading({ state: "ready", data }),
      (error: Error) => controller.signal.aborted || setLoading({ state: "failed", error }),
    );
    return () => controller.abort();
  }, [load]);
  return loading;
}
