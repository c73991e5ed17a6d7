import { css } from 'lit';

export const buttonStyles = css`
  :host {
    margin-bottom: var(--_gap);
  }
  button {
    min-height: 2.5em;
    padding: 0.4em 1.1em;
    border: 1px solid transparent;
    border-radius: var(--_radius);
    background: var(--_accent);
    color: var(--jolt-on-accent, light-dark(#fff, #16181e));
    font: inherit;
    font-weight: 600;
    cursor: pointer;
  }
  button:hover {
    filter: brightness(1.12);
  }
  button:focus-visible {
    outline-offset: 2px;
  }
  button[aria-busy] {
    cursor: progress;
    filter: saturate(0.4);
  }
  /* In a row of fields it lines up with their boxes, not with their labels. */
  @container jolt (width >= 30em) {
    :host([span]:not([span='12'])) button {
      width: 100%;
      margin-top: 1.7em;
      padding-inline: 0.4em;
    }
  }
`;
