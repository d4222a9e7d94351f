import { useState, type ComponentType } from "react";
import { ThingPage } from "./features/thing/ThingPage"; // for each
import { Button } from "./shared/Button";

const pages: Record<string, ComponentType> = {
  thing: ThingPage, // for each
};

export function App() {
  const [current, setCurrent] = useState<string>(Object.keys(pages)[0]);
  const Page = pages[current];
  return (
    <div className="layout">
      <nav>
        {Object.keys(pages).map((name) => (
          <Button key={name} tone={name === current ? "primary" : "plain"} onClick={() => setCurrent(name)}>
            {name}
          </Button>
        ))}
      </nav>
      <Page />
    </div>
  );
}
