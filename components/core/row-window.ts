import type { LitElement } from 'lit';

/** The height of every row of a list or table, in `em`. One height lets us skip measuring. */
export const rowEms = 2.25;
/** Up to this many rows are all drawn, so that the browser's own search finds them. */
const fewRows = 100;
const spareRows = 20;

/** Knows which rows of a long list are in view, and which one the keyboard is on. */
export class RowWindow {
  active = -1;
  #first = 0;
  readonly #host: LitElement;

  constructor(host: LitElement) {
    this.#host = host;
  }

  get #scroller(): HTMLElement | null {
    return this.#host.renderRoot.querySelector('.scroller');
  }

  get #rowPixels(): number {
    return parseFloat(getComputedStyle(this.#scroller!).fontSize) * rowEms;
  }

  readonly onScroll = (): void => {
    this.#first = Math.floor(this.#scroller!.scrollTop / this.#rowPixels);
    this.#host.requestUpdate();
  };

  /** The indexes to draw, of `count` rows of which `visible` show at once. */
  indexes(count: number, visible: number): number[] {
    const length = count > fewRows ? Math.min(count, visible + 2 * spareRows) : count;
    const start = Math.max(0, Math.min(this.#first - spareRows, count - length));
    return Array.from({ length }, (_, offset) => start + offset);
  }

  /** Makes a row the active one, and scrolls it into view. */
  moveTo(index: number, visible: number): void {
    this.active = index;
    this.#first = Math.max(0, Math.min(this.#first, index), index - visible + 1);
    const first = this.#first;
    this.#host.requestUpdate();
    void this.#host.updateComplete.then(() =>
      this.#scroller?.scroll({ top: first * this.#rowPixels }),
    );
  }

  /** Follows an arrow or paging key, and says whether it was one. */
  follow(event: KeyboardEvent, count: number, visible: number): boolean {
    const steps = {
      ArrowDown: 1,
      ArrowUp: -1,
      PageDown: visible,
      PageUp: -visible,
      Home: -count,
      End: count,
    };
    const step = steps[event.key as keyof typeof steps];
    if (!step || !count) return false;
    event.preventDefault();
    this.moveTo(Math.max(0, Math.min(count - 1, this.active + step)), visible);
    return true;
  }
}
