import { css } from 'lit';

export const propertyStyles = css`
  jd-properties section {
    display: grid;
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
