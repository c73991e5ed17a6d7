import { css } from 'lit';

export const repositoryStyles = css`
  jd-repository {
    display: grid;
    grid-template-columns: clamp(220px, 22%, 320px) minmax(0, 1fr);
    height: 100%;
  }
  jd-repository > nav {
    padding: 0 12px 14px;
    overflow: auto;
    scroll-padding-block: 150px 60px;
    border-inline-end: 1px solid var(--line);
    background: var(--surface);
  }
  jd-repository .list-head {
    position: sticky;
    top: 0;
    z-index: 1;
    padding-block: 14px 6px;
    background: var(--surface);
  }
  jd-repository .detail {
    padding: 20px 24px;
    overflow: auto;
  }
  jd-repository .card {
    max-width: 920px;
    margin: auto;
    padding: 18px 20px;
    border-radius: 12px;
    background: var(--surface);
    box-shadow: 0 1px 4px #0002;
  }
  jd-repository h2 {
    font-size: 16px;
  }
  jd-repository .fields {
    display: grid;
    grid-template-columns: repeat(3, minmax(0, 1fr));
    gap: 10px 12px;
  }
  jd-repository .wide {
    grid-column: 1 / -1;
  }
  jd-param-table table {
    width: 100%;
    border-spacing: 0 4px;
  }
  jd-param-table :is(th, td) {
    padding: 0 6px 0 0;
    text-align: start;
  }
  jd-param-table th {
    color: var(--muted);
    font-weight: 400;
  }
  jd-param-table td > input[type='number'] {
    width: 70px;
  }
  jd-param-table .fields {
    padding: 10px;
    border-radius: 8px;
    background: var(--backdrop);
  }
`;
