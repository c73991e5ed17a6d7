import { css, unsafeCSS } from 'lit';

const spans = Array.from(
  { length: 11 },
  (_, index) => `:host([span='${index + 1}']){grid-column:span ${index + 1}}`,
).join('');

/** Colours follow the page's `color-scheme`, so a form is dark exactly where its page is. */
export const sharedStyles = css`
  :host {
    --_accent: var(--jolt-accent, light-dark(#4338ca, #a5b4fc));
    --_danger: var(--jolt-danger, light-dark(#b42318, #fda29b));
    --_paper: light-dark(#fff, #16181e);
    --_ink: light-dark(#16181e, #f1f2f6);
    --_muted: light-dark(#565d6b, #aab1c0);
    --_line: #858b99;
    --_faint: #858b9944;
    --_tint: light-dark(#f3f4f8, #23262f);
    --_chosen: color-mix(in srgb, var(--_accent) 16%, var(--_paper));
    --_radius: var(--jolt-radius, 0.5em);
    --_gap: var(--jolt-gap, 1em);
    display: block;
    grid-column: 1 / -1;
    min-width: 0;
    margin-bottom: var(--_gap);
    font-family: var(--jolt-font, system-ui, sans-serif);
    line-height: 1.4;
    overflow-wrap: break-word;
    accent-color: var(--_accent);
  }
  :host([hidden]),
  [hidden] {
    display: none !important;
  }
  ${unsafeCSS(spans)}
  @container jolt (width < 30em) {
    :host([span][span]) {
      grid-column: 1 / -1;
    }
  }
  * {
    box-sizing: border-box;
  }
  :focus-visible {
    outline: 2px solid var(--_accent);
    outline-offset: -2px;
  }
  p {
    margin: 0;
  }
  .error,
  .hint {
    grid-column: 1 / -1;
    color: var(--_danger);
    font-size: 0.875em;
  }
  .hint,
  ::placeholder {
    color: var(--_muted);
  }
`;

export const fieldStyles = css`
  label {
    display: block;
    margin-bottom: 0.3em;
    font-weight: 500;
  }
  .box {
    display: block;
    width: 100%;
    min-height: 2.5em;
    padding: calc(0.55em - 1px) 0.75em;
    border: 1px solid var(--_line);
    border-radius: var(--_radius);
    background: var(--_paper);
    color: var(--_ink);
    font: inherit;
  }
  input.box,
  select.box {
    height: 2.5em;
    padding-block: 0;
    /* A key then lays out this box alone. Containing paint too would cut its border off. */
    contain: size layout;
    contain-intrinsic-size: 12em;
  }
  .box:is([readonly], [aria-readonly], [aria-disabled], :disabled, output) {
    border-color: var(--_faint);
    background: var(--_tint);
  }
  .box[aria-invalid] {
    border-color: var(--_danger);
    outline-color: var(--_danger);
  }
  .tick {
    display: flex;
    gap: 0.6em;
    align-items: center;
    min-height: 2em;
    margin: 0;
    font-weight: inherit;
  }
  .tick input {
    flex: none;
    width: 1.25em;
    height: 1.25em;
    margin: 0;
    outline-offset: 2px;
    font: inherit;
  }
  p:not(:empty) {
    margin-top: 0.3em;
  }
`;

export const buttonStyles = css`
  button {
    min-height: 2.5em;
    padding: 0.4em 1.1em;
    border: 1px solid var(--_line);
    border-radius: var(--_radius);
    background: var(--_paper);
    color: var(--_ink);
    font: inherit;
    font-weight: 600;
    overflow-wrap: normal;
    cursor: pointer;
  }
  button.primary {
    border-color: transparent;
    outline-offset: 2px;
    background: var(--_accent);
    color: oklch(from var(--_accent) clamp(0, (0.58 - l) * 999, 1) 0 0);
  }
  button:hover {
    filter: brightness(0.94);
  }
  button:disabled {
    opacity: 0.5;
    cursor: default;
  }
  .buttons {
    display: flex;
    gap: 0.6em;
    align-items: center;
    justify-content: end;
  }
`;

export const gridStyles = css`
  slot {
    display: grid;
    grid-template-columns: repeat(12, minmax(0, 1fr));
    column-gap: min(var(--_gap), 4%);
    container: jolt / inline-size;
  }
  ::slotted(:not([span])) {
    grid-column: 1 / -1;
  }
  ::slotted(:is(p, h1, h2, h3, h4, ul, ol)) {
    margin: 0 0 0.8em;
  }
`;

export const noticeStyles = css`
  .notice {
    grid-column: 1 / -1;
    margin-bottom: var(--_gap);
    padding: 0.55em 0.75em;
    border: 1px solid transparent;
    border-radius: var(--_radius);
    background: var(--_tint);
    color: var(--_ink);
  }
  .failure {
    background: light-dark(#fef3f2, #35191a);
    color: var(--_danger);
  }
  .success {
    background: light-dark(#ecfdf3, #12291d);
    color: light-dark(#05603a, #75e0a7);
  }
`;
