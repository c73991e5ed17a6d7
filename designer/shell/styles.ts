import { css } from 'lit';

export const shellStyles = css`
  :host {
    position: relative;
    display: flex;
    flex-direction: column;
    height: 100%;
    min-height: 480px;
    background: var(--backdrop);
  }
  .top-bar {
    display: grid;
    grid-template-columns: minmax(0, 1fr) auto minmax(max-content, 1fr);
    gap: 16px;
    align-items: center;
    padding: 7px 14px;
    border-bottom: 1px solid var(--line);
    background: var(--surface);
  }
  .top-bar > div:not(.tabs) {
    display: flex;
    gap: 8px;
    align-items: center;
    white-space: nowrap;
  }
  .top-bar > div:last-child {
    justify-content: end;
  }
  .top-bar h1 {
    min-width: 0;
  }
  .logo {
    display: flex;
    padding: 5px;
    border-radius: 7px;
    background: #4338ca;
    color: #fff;
  }
  .logo .icon {
    fill: currentColor;
  }
  .view {
    flex: 1;
    min-height: 0;
  }
  .design {
    display: grid;
    height: 100%;
  }
  .side {
    overflow: auto;
    background: var(--surface);
  }
  .side.stack {
    padding: 12px;
  }
  .splitter {
    z-index: 1;
    width: 9px;
    margin-inline: -4px;
    background: linear-gradient(var(--line) 0 0) center / 1px no-repeat;
    cursor: col-resize;
    touch-action: none;
  }
  .splitter:hover {
    background-image: linear-gradient(var(--accent) 0 0);
  }
  .middle {
    display: flex;
    flex-direction: column;
    min-height: 0;
    container-type: inline-size;
  }
  .banner {
    display: flex;
    gap: 12px;
    align-items: center;
    padding: 6px 14px;
    background: var(--accent-tint);
  }
  .banner .link {
    flex: none;
  }
  .banner.error {
    background: light-dark(#fef3f2, #35191a);
    color: var(--danger);
  }
  .toasts .banner {
    position: absolute;
    top: 54px;
    left: 50%;
    z-index: 5;
    width: max-content;
    max-width: min(640px, 90%);
    border-radius: 10px;
    box-shadow: var(--shadow);
    translate: -50%;
  }
  .status-bar button {
    flex: none;
    min-height: 24px;
    padding: 0 4px;
  }
  .status-bar {
    display: flex;
    gap: 8px;
    align-items: center;
    min-height: 28px;
    padding: 0 14px;
    border-top: 1px solid var(--line);
    background: var(--surface);
    color: var(--muted);
    font-size: 12px;
  }
  .lamp {
    flex: none;
    width: 8px;
    height: 8px;
    border-radius: 50%;
    background: var(--strong-line);
  }
  .lamp.online {
    background: var(--good);
  }
  .lamp.offline {
    background: var(--danger);
  }
`;
