import { css } from 'lit';

export const propertyStyles = css`
  jd-properties section {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 8px;
    padding: 14px;
    border-bottom: 1px solid var(--line);
  }
  jd-properties header {
    display: flex;
    align-items: center;
    justify-content: space-between;
    height: 24px;
  }
  jd-properties h2 {
    font-size: 14px;
  }
  .property {
    position: relative;
    display: grid;
    grid-template-columns: 92px minmax(0, 1fr);
    gap: 3px 8px;
    align-items: center;
  }
  .property > label {
    color: var(--muted);
  }
  .property > .problem {
    grid-column: 2;
    font-size: 12px;
    overflow-wrap: anywhere;
  }
  /* Help floats, so that showing it moves nothing from under the pointer. */
  .property > .help {
    position: absolute;
    inset: auto 0 calc(100% + 4px);
    z-index: 1;
    display: none;
    padding: 5px 8px;
    border-radius: 6px;
    background: var(--text);
    color: var(--surface);
    font-size: 12px;
    pointer-events: none;
  }
  .property:has(> label:hover, .input:focus-visible, [type='checkbox']:focus-visible):not(
      :has(jd-picker)
    )
    > .help:not(:empty) {
    display: block;
  }
  .origin {
    grid-column: 2;
    margin-top: -2px;
    color: var(--muted);
    font-size: 11px;
  }
  .inherited {
    padding-top: 4px;
  }
  .swatch {
    flex: none;
    width: 34px;
    height: 30px;
    padding: 0;
    border: 0;
    background: none;
  }
  .tools,
  jd-child-list .row {
    gap: 2px;
  }
  :is(.tools, jd-child-list) .button.quiet {
    min-width: 26px;
    height: 26px;
  }
  jd-child-list.stack {
    gap: 4px;
  }
  jd-child-list .input {
    flex: 1;
    font-size: 12px;
  }
  /* Two lines, because a field's name needs the panel's whole width. */
  jd-child-list .column {
    display: grid;
    grid-template-columns: minmax(0, 1fr) auto 26px;
    gap: 4px;
    align-items: center;
    padding-bottom: 8px;
    border-bottom: 1px solid var(--line);
  }
  .column + .column {
    padding-top: 4px;
  }
  .column > :first-child {
    grid-column: span 2;
    font-family: var(--mono);
  }
  .column > .button {
    grid-area: 2 / 3;
  }
  .column > .button:last-child {
    grid-row: 1;
  }
  .clause {
    display: grid;
    grid-template-columns: 64px minmax(0, 1fr) 124px 120px minmax(0, 1fr) 32px;
    gap: 6px;
    align-items: center;
  }
  .clause > .button {
    grid-column: -2;
  }
  dialog:has(.clause) {
    width: 720px;
  }
  .property-control input::-webkit-calendar-picker-indicator {
    display: none !important;
  }
  .property-control {
    position: relative;
    display: flex;
  }
  .property-control:has(.more) > input {
    padding-inline-end: 30px;
  }
  .more {
    position: absolute;
    inset-block: 2px;
    inset-inline-end: 2px;
    width: 26px;
    font-weight: 700;
  }
  .more:hover {
    background: var(--accent-tint);
  }
  jd-picker {
    width: 320px;
    margin: 0;
    padding: 8px;
    border: 1px solid var(--line);
    border-radius: 12px;
    background: var(--surface);
    box-shadow: var(--shadow);
    color: inherit;
    inset: auto;
  }
  jd-picker ul {
    max-height: min(380px, 60vh);
    margin-top: 6px;
    overflow: auto;
  }
  jd-picker li {
    display: flex;
    gap: 6px;
    align-items: center;
    min-height: 28px;
    padding: 3px 7px;
    border-radius: 7px;
    cursor: pointer;
  }
  jd-picker li code {
    flex: 1;
    overflow-wrap: anywhere;
  }
  jd-picker li:hover {
    background: var(--backdrop);
  }
  jd-picker li[aria-selected='true'] {
    background: var(--accent-tint);
  }
  jd-picker .remark {
    padding: 10px 7px 4px;
  }
  jd-picker footer {
    display: flex;
    align-items: center;
    justify-content: space-between;
    margin-top: 6px;
    padding: 6px 7px 0;
    border-top: 1px solid var(--line);
  }
`;
