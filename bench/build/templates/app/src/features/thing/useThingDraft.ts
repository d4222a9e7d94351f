import { useReducer } from "react";
import { problemsOf, type Thing, type ThingDraft } from "./model";

type Action = { type: "edit"; change: Partial<ThingDraft> } | { type: "reset"; to: ThingDraft };

function reduce(draft: ThingDraft, action: Action): ThingDraft {
  return action.type === "edit" ? { ...draft, ...action.change } : action.to;
}

export function useThingDraft({ title, status, note }: Thing) {
  const [draft, dispatch] = useReducer(reduce, { title, status, note });
  return {
    draft,
    problems: problemsOf(draft),
    edit: (change: Partial<ThingDraft>) => dispatch({ type: "edit", change }),
    reset: () => dispatch({ type: "reset", to: { title, status, note } }),
  };
}
