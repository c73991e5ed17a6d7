export interface Memory<Value> {
  get(): Value | undefined;
  set(value: Value | undefined): void;
}

/** A value that lasts as long as this tab. Where the browser refuses storage, it is simply forgotten. */
export function remembered<Value>(key: string): Memory<Value> {
  return {
    get() {
      try {
        return (JSON.parse(sessionStorage.getItem(key) ?? 'null') as Value | null) ?? undefined;
      } catch {
        return undefined;
      }
    },
    set(value) {
      try {
        sessionStorage.setItem(key, JSON.stringify(value ?? null));
      } catch {
        // See above.
      }
    },
  };
}
