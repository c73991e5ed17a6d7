import untypedDagre from '@dagrejs/dagre';
import type { Point } from '../drag/drag.js';
import { type Card, type Edge, portKey } from './graph.js';
import { routeBack, routeForward } from './routes.js';

interface Graph {
  setGraph(options: object): Graph;
  setNode(name: string, size: object): void;
  setEdge(from: string, to: string, label: object): void;
  edge(from: string, to: string): { points: Point[] };
  node(name: string): { x: number; y: number; width: number; height: number };
}

/** Its own declarations do not resolve as an ES module. */
const dagre = untypedDagre as { graphlib: { Graph: new () => Graph }; layout(graph: Graph): void };

export const headHeight = 34;
export const portHeight = 24;

export interface Layout {
  width: number;
  height: number;
  /** By the key of each card's element. */
  boxes: Map<number, DOMRect>;
  /** By `portKey`. */
  points: Map<string, Point>;
  /** The corners of each edge, which lead it round the cards. */
  routes: Map<Edge, Point[]>;
}

function sizeOf({ inlets, outlets }: Card): { width: number; height: number } {
  const longest = (ports: Card['inlets']): number =>
    Math.max(0, ...ports.map(({ name }) => name.length || 7));
  const width = Math.max(170, Math.min(340, (longest(inlets) + longest(outlets)) * 7.4 + 48));
  return { width, height: headHeight + Math.max(inlets.length, outlets.length) * portHeight + 8 };
}

export function layOut(cards: Card[], edges: Edge[]): Layout {
  const graph = new dagre.graphlib.Graph().setGraph({
    rankdir: 'LR',
    nodesep: 20,
    ranksep: 56,
    marginx: 20,
    marginy: 24,
    edgesep: 12,
  });
  for (const card of cards) graph.setNode(String(card.node.key), sizeOf(card));
  for (const { from, to } of edges) graph.setEdge(String(from.node.key), String(to.node.key), {});
  dagre.layout(graph);
  const layout: Layout = {
    width: 0,
    height: 0,
    boxes: new Map(),
    points: new Map(),
    routes: new Map(),
  };
  for (const { node, inlets, outlets } of cards) {
    const { x, y, width, height } = graph.node(String(node.key));
    const box = new DOMRect(x - width / 2, y - height / 2, width, height);
    layout.boxes.set(node.key, box);
    layout.width = Math.max(layout.width, box.right + 28);
    layout.height = Math.max(layout.height, box.bottom + 24);
    for (const [ports, side] of [
      [inlets, box.left],
      [outlets, box.right],
    ] as const) {
      ports.forEach((port, row) =>
        layout.points.set(portKey(port), {
          x: side,
          y: box.top + headHeight + (row + 0.5) * portHeight,
        }),
      );
    }
  }
  const boxes = [...layout.boxes.values()];
  let returning = 0;
  for (const edge of edges) {
    const [from, to] = [edge.from, edge.to].map((end) => layout.points.get(portKey(end))!) as [
      Point,
      Point,
    ];
    const route =
      from.x < to.x
        ? routeForward(
            from,
            to,
            boxes,
            graph.edge(String(edge.from.node.key), String(edge.to.node.key)).points,
          )
        : routeBack(from, to, boxes, returning++ % 4);
    layout.routes.set(edge, route);
    layout.height = Math.max(layout.height, ...route.map(({ y }) => y + 12));
  }
  return layout;
}
