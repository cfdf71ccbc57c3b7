const stores = new WeakMap<object, Map<string, unknown>>();

/** Something derived from a graph, computed once. Graphs are immutable, so it never goes stale. */
export function cached<T>(graph: object, key: string, compute: () => T): T {
  let store = stores.get(graph);
  if (!store) stores.set(graph, store = new Map());
  if (!store.has(key)) store.set(key, compute());
  return store.get(key) as T;
}
