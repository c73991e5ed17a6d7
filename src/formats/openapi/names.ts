/** Hands out names that the repository accepts, each only once. */
export class Names {
  readonly #taken: Set<string>;
  readonly #suffixes = new Map<string, number>();

  constructor(reserved: string[] = []) {
    this.#taken = new Set(reserved);
  }

  /** `qualifier` goes in front when the plain name is taken. */
  take(wanted: string, qualifier?: string): string {
    const clean = (text: string): string =>
      [...text.replace(/[\s\p{C}]+/gu, '_')].slice(0, 120).join('');
    let base = wanted === '__proto__' ? 'proto' : clean(wanted) || 'value';
    if (qualifier && this.#taken.has(base)) base = clean(`${qualifier}_${base}`);
    let name = base;
    let suffix = this.#suffixes.get(base) ?? 1;
    while (this.#taken.has(name)) name = `${base}_${++suffix}`;
    this.#suffixes.set(base, suffix);
    this.#taken.add(name);
    return name;
  }
}

/** Letters and digits joined by underscores, for names that go in addresses and variables. */
export function identifier(text: string): string {
  return (text.match(/[\p{L}\p{N}]+/gu) ?? []).join('_');
}
