import { useMemo } from "react";
import { plural } from "../../shared/format";
import type { Page } from "../../shared/types";
import type { Thing } from "./model";
import { ThingRow } from "./ThingRow";

interface ThingTableProps {
  page: Page<Thing>;
  selected?: Thing;
  onSelect(thing: Thing): void;
}

const byTitle = (a: Thing, b: Thing): number => (a.title < b.title ? -1 : 1);

export function ThingTable({ page, selected, onSelect }: ThingTableProps) {
  const rows = useMemo(() => page.items.toSorted(byTitle), [page]);
  return (
    <table>
      <caption>{plural(page.total, "thing")}</caption>
      <tbody>
        {rows.map((thing) => (
          <ThingRow key={thing.id} thing={thing} isSelected={thing === selected} onSelect={onSelect} />
        ))}
      </tbody>
    </table>
  );
}
