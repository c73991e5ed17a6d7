import { html, type TemplateResult } from 'lit';

/** A row of tabs for the panel whose id is `panel`. Arrow keys move along it. */
export function tabs<Name extends string>(
  label: string,
  panel: string,
  names: readonly Name[],
  current: Name,
  choose: (name: Name) => void,
): TemplateResult {
  const onKeyDown = (event: KeyboardEvent): void => {
    const step = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    if (!step) return;
    const index = (names.indexOf(current) + step + names.length) % names.length;
    choose(names[index]!);
    ((event.currentTarget as Element).children[index] as HTMLElement).focus();
  };
  const tab = (name: Name): TemplateResult =>
    html`<button
      role="tab"
      aria-controls=${panel}
      aria-selected=${name === current}
      tabindex=${name === (names.includes(current) ? current : names[0]) ? 0 : -1}
      @click=${() => choose(name)}
    >
      ${name}
    </button>`;
  return html`<div class="tabs" role="tablist" aria-label=${label} @keydown=${onKeyDown}>
    ${names.map(tab)}
  </div>`;
}
