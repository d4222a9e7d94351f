import { useState } from "react";
import { Panel } from "../../shared/Panel";
import type { Thing } from "./model";
import { ThingFilters } from "./ThingFilters";
import { ThingForm } from "./ThingForm";
import { ThingHistory } from "./ThingHistory";
import { ThingTable } from "./ThingTable";
import { useThings } from "./useThings";

export function ThingPage() {
  const { filter, setFilter, loading } = useThings();
  const [selected, setSelected] = useState<Thing>();
  return (
    <main>
      <Panel title="Things" actions={<ThingFilters filter={filter} onChange={setFilter} />}>
        {loading.state === "failed" && <p role="alert">{loading.error.message}</p>}
        {loading.state === "ready" && <ThingTable page={loading.data} selected={selected} onSelect={setSelected} />}
      </Panel>
      {selected && (
        <Panel title={selected.title}>
          <ThingForm key={selected.id} thing={selected} onDone={setSelected} />
          <ThingHistory events={selected.history} />
        </Panel>
      )}
    </main>
  );
}
