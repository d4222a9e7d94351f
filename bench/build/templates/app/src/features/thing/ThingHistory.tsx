import type { ThingEvent } from "./model";

function describe(event: ThingEvent): string {
  switch (event.kind) {
    case "created":
      return "Created";
    case "renamed":
      return `Renamed from ${event.from}`;
    case "assigned":
      return `Assigned to ${event.to.name}`;
  }
}

export function ThingHistory({ events }: { events: ThingEvent[] }) {
  return (
    <ol>
      {events.map((event) => (
        <li key={event.at}>
          <time>{event.at}</time> {describe(event)}
        </li>
      ))}
    </ol>
  );
}
