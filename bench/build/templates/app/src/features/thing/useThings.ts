import { useCallback, useState } from "react";
import { useLoading } from "../../shared/useLoading";
import { listThings } from "./api";
import type { ThingFilter } from "./model";

function savedFilter(): ThingFilter {
  return JSON.parse(localStorage.getItem("thing-filter") ?? '{ "search": "" }') as ThingFilter;
}

export function useThings() {
  const [filter, setFilter] = useState<ThingFilter>(savedFilter);
  const loading = useLoading(useCallback((signal: AbortSignal) => listThings(filter, signal), [filter]));
  return { filter, setFilter, loading };
}
