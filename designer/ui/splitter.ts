import { html, type TemplateResult } from 'lit';

const [narrowest, widest] = [180, 520];

/** A handle that resizes the panel beside it, by pointer or by arrow keys. */
export function splitter(
  label: string,
  width: number,
  side: 1 | -1,
  resize: (width: number) => void,
): TemplateResult {
  const set = (wanted: number): void =>
    resize(Math.round(Math.max(narrowest, Math.min(widest, wanted))));
  const onPointerDown = (down: PointerEvent): void => {
    const handle = down.currentTarget as HTMLElement;
    handle.setPointerCapture(down.pointerId);
    handle.onpointermove = ({ clientX }) => set(width + side * (clientX - down.clientX));
    handle.onlostpointercapture = () => (handle.onpointermove = null);
  };
  const onKeyDown = ({ key }: KeyboardEvent): void =>
    set(width + side * ({ ArrowLeft: -20, ArrowRight: 20 }[key] ?? 0));
  return html`<div
    class="splitter"
    role="separator"
    tabindex="0"
    aria-label=${label}
    aria-orientation="vertical"
    aria-valuenow=${width}
    aria-valuemin=${narrowest}
    aria-valuemax=${widest}
    @pointerdown=${onPointerDown}
    @keydown=${onKeyDown}
  ></div>`;
}
