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
    gap: 10px;
    align-items: center;
    white-space: nowrap;
  }
  .top-bar > div:last-child {
    justify-content: end;
  }
  .top-bar h1 {
    overflow: hidden;
    text-overflow: ellipsis;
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
    grid-template-columns: clamp(160px, 18%, 264px) minmax(0, 1fr) clamp(260px, 24%, 320px);
    height: 100%;
  }
  .design > aside {
    overflow: auto;
    border: solid var(--line);
    border-width: 0 1px;
    background: var(--surface);
  }
  .design > aside:first-child {
    padding: 14px 12px;
  }
  .middle {
    display: flex;
    flex-direction: column;
    min-height: 0;
  }
  .banner {
    display: flex;
    gap: 12px;
    align-items: center;
    padding: 6px 14px;
    border-bottom: 1px solid var(--line);
    background: light-dark(#fef3f2, #35191a);
    color: var(--danger);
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
