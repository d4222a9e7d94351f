import type { ChangeEvent } from "react";
import { Field } from "../../shared/Field";
import { thingStatuses, type ThingFilter } from "./model";

export function ThingFilters({ filter, onChange }: { filter: ThingFilter; onChange(filter: ThingFilter): void }) {
  function choose(event: ChangeEvent<HTMLSelectElement>) {
    onChange({ ...filter, status: thingStatuses.find((status) => status === event.target.value) });
  }
  return (
    <search>
      <Field label="Search" value={filter.search} onChange={(search) => onChange({ ...filter, search })} />
      <select value={filter.status ?? ""} onChange={choose}>
        <option value="">any</option>
        {thingStatuses.map((status) => (
          <option key={status}>{status}</option>
        ))}
      </select>
    </search>
  );
}
