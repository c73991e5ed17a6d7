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
    --_line: light-dark(#878d9a, #717888);
    --_muted: light-dark(#565d6b, #aab1c0);
    --_tint: light-dark(#f3f4f8, #23262f);
    --_radius: var(--jolt-radius, 0.5em);
    --_gap: var(--jolt-gap, 1em);
    display: block;
    grid-column: 1 / -1;
    min-width: 0;
    font-family: var(--jolt-font, system-ui, sans-serif);
    line-height: 1.4;
    overflow-wrap: anywhere;
  }
  :host([hidden]) {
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
    outline-offset: -1px;
  }
  p {
    margin: 0;
  }
  .error {
    color: var(--_danger);
    font-size: 0.875em;
    grid-column: 1 / -1;
  }
`;

export const fieldStyles = css`
  :host {
    margin-bottom: var(--_gap);
  }
  .label {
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
    background: light-dark(#fff, #16181e);
    color: light-dark(#16181e, #f1f2f6);
    font: inherit;
  }
  .box[readonly],
  .box:disabled,
  output.box {
    border-color: color-mix(in srgb, var(--_line) 35%, transparent);
    background: var(--_tint);
  }
  .box[aria-invalid='true'] {
    border-color: var(--_danger);
    outline-color: var(--_danger);
  }
  .hint {
    color: var(--_muted);
    font-size: 0.875em;
  }
  p:not(:empty) {
    margin-top: 0.3em;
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
    color: light-dark(#16181e, #f1f2f6);
  }
  .failure {
    border-color: color-mix(in srgb, var(--_danger) 40%, transparent);
    background: light-dark(#fef3f2, #35191a);
    color: var(--_danger);
  }
  .success {
    background: light-dark(#ecfdf3, #12291d);
    color: light-dark(#05603a, #75e0a7);
  }
`;
