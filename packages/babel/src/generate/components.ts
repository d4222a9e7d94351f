import { itemAt } from "@typewarden/shape";

/** Tarjan's strongly connected components, each after those that it refers to. */
export function componentsOf(edges: number[][]): number[][] {
  const order = edges.map(() => -1);
  const low = [...order];
  const open: number[] = [];
  const components: number[][] = [];
  let visited = 0;
  for (const root of edges.keys()) {
    for (const path = itemAt(order, root) < 0 ? [{ id: root, next: 0 }] : []; path.length > 0;) {
      const step = itemAt(path, -1);
      const { id } = step;
      if (itemAt(order, id) < 0) {
        order[id] = low[id] = visited++;
        open.push(id);
      }
      const child = itemAt(edges, id)[step.next];
      if (child === undefined) {
        path.pop();
        if (low[id] !== order[id]) continue;
        components.push(open.splice(open.lastIndexOf(id)));
        for (const closed of itemAt(components, -1)) low[closed] = Infinity;
      } else if (itemAt(order, child) < 0) {
        path.push({ id: child, next: 0 });
      } else {
        low[id] = Math.min(itemAt(low, id), itemAt(low, child));
        step.next++;
      }
    }
  }
  return components;
}
