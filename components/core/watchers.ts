/** Who reads the value of the element with an id, so that a change recomputes only them. */
const watchers = new Map<string, Set<() => void>>();

/** In a repeated row, an element keeps its pattern's id under `data-id`. */
export function valueChanged(element: Element): void {
  const readers = watchers.get(element.id || (element.getAttribute('data-id') ?? ''));
  for (const reader of [...(readers ?? [])]) reader();
}

/** Returns the function that stops watching. */
export function watch(ids: string[], reader: () => void): () => void {
  for (const id of ids) watchers.set(id, (watchers.get(id) ?? new Set()).add(reader));
  return () => {
    for (const id of ids) {
      watchers.get(id)?.delete(reader);
      if (!watchers.get(id)?.size) watchers.delete(id);
    }
  };
}
