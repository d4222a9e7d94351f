import { Button } from "../../shared/Button";
import { Field } from "../../shared/Field";
import { useUser } from "../../shared/session";
import { removeThing, saveThing } from "./api";
import type { Thing } from "./model";
import { useThingDraft } from "./useThingDraft";

export function ThingForm({ thing, onDone }: { thing: Thing; onDone(saved?: Thing): void }) {
  const { role } = useUser();
  const { draft, problems, edit, reset } = useThingDraft(thing);
  return (
    <form action={async () => onDone(await saveThing(thing.id, draft))}>
      <Field label="Title" value={draft.title} problem={problems.title} onChange={(title) => edit({ title })} />
      <Field label="Note" value={draft.note ?? ""} onChange={(note) => edit({ note })} />
      <Button type="submit" tone="primary" disabled={role === "viewer"}>
        Save
      </Button>
      <Button onClick={reset}>Undo</Button>
      {role === "admin" && (
        <Button tone="danger" onClick={() => removeThing(thing.id).then(() => onDone())}>
          Remove
        </Button>
      )}
    </form>
  );
}
