import { css } from 'lit';
import { headHeight, portHeight } from './layout.js';

export const wiringStyles = css`
  jd-wiring {
    display: flex;
    flex: 1;
    flex-direction: column;
    min-width: 0;
    min-height: 0;
  }
  jd-sentence {
    padding: 8px 14px;
    border-bottom: 1px solid var(--line);
    background: var(--surface);
  }
  jd-sentence select.input {
    width: auto;
    min-width: 72px;
    max-width: 170px;
  }
  .board {
    flex: 1;
    overflow: auto;
    background: radial-gradient(var(--line) 1px, transparent 1px) 0 0 / 18px 18px local;
  }
  .board > p {
    padding: 8px 14px 0;
  }
  .graph {
    position: relative;
    margin: auto;
    user-select: none;
  }
  .graph svg {
    position: absolute;
    overflow: visible;
    fill: none;
    stroke-width: 2;
    stroke-linejoin: round;
  }
  .graph path {
    stroke: var(--caution);
    cursor: pointer;
  }
  .graph path.value {
    stroke: var(--info);
  }
  .graph path.output {
    stroke: var(--good);
  }
  .graph path.session {
    stroke: var(--strong-line);
    stroke-dasharray: 4 4;
  }
  .graph path.aside {
    opacity: 0.3;
  }
  .graph path.chosen,
  .graph path:has(+ .reach:hover) {
    stroke-width: 4;
  }
  .graph path.reach {
    stroke: transparent;
    stroke-width: 14;
  }
  .graph path.loose {
    stroke: var(--accent);
    pointer-events: none;
  }
  .graph .node {
    position: absolute;
    display: grid;
    grid-template: ${headHeight}px 1fr / minmax(0, auto) minmax(0, auto);
    border-radius: 10px;
    background: var(--surface);
    box-shadow:
      0 0 0 1px var(--line),
      0 1px 3px #0001;
  }
  .graph .node:has(> [aria-pressed='true']) {
    box-shadow: 0 0 0 2px var(--accent);
  }
  .graph .node > button {
    grid-column: 1 / -1;
    padding: 0 12px;
    text-align: start;
  }
  .port {
    position: relative;
    display: block;
    max-width: 100%;
    height: ${portHeight}px;
    padding: 0 14px;
    font-size: 12px;
    white-space: nowrap;
    touch-action: none;
  }
  .port span {
    display: block;
    overflow: hidden;
    text-overflow: ellipsis;
  }
  .outlets .port {
    margin-inline-start: auto;
    cursor: crosshair;
  }
  .port::before {
    position: absolute;
    top: 6px;
    left: -6px;
    width: 10px;
    height: 10px;
    border: 1px solid var(--strong-line);
    border-radius: 50%;
    background: var(--surface);
    content: '';
  }
  .outlets .port::before {
    right: -6px;
    left: auto;
  }
  .port:is(.fitting, [aria-pressed='true']) {
    background: var(--accent-tint);
  }
  .port:is(:hover, .fitting, [aria-pressed='true'])::before {
    background: var(--accent);
  }
`;
