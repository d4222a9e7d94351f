import { Button } from "../../shared/Button";
import { formatMoney } from "../../shared/format";
import type { Thing } from "./model";

interface ThingRowProps {
  thing: Thing;
  isSelected: boolean;
  onSelect(thing: Thing): void;
}

export function ThingRow({ thing, isSelected, onSelect }: ThingRowProps) {
  return (
    <tr aria-selected={isSelected}>
      <td>{thing.title}</td>
      <td>{thing.status}</td>
      <td>{formatMoney(thing.price)}</td>
      <td>{thing.owner?.name ?? "nobody"}</td>
      <td>
        <Button onClick={() => onSelect(thing)}>Open</Button>
      </td>
    </tr>
  );
}
