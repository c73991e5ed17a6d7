import { nearestName } from '../../model/wording.js';
import type { Definitions } from '../carried-definitions.js';
import type { Catalogue } from '../catalogue.js';
import type { ElementNode } from '../tree.js';

export interface Fix {
  label: string;
  apply: (root: ElementNode) => ElementNode;
}

export interface Problem {
  node: ElementNode;
  /** An error breaks the form; a warning is probably not what was meant. */
  severity: 'error' | 'warning';
  message: string;
  fix?: Fix;
}

export interface CheckSetting {
  catalogue: Catalogue;
  definitions: Definitions;
  /** The services of the repository. Without them, none is reported as unknown. */
  serviceNames?: readonly string[];
}

/** One run of the checks over one form. */
export class Report {
  readonly problems: Problem[] = [];

  constructor(
    readonly root: ElementNode,
    readonly setting: CheckSetting,
  ) {}

  error(node: ElementNode, message: string, fix?: Fix): void {
    this.problems.push({ node, severity: 'error', message, fix });
  }

  warn(node: ElementNode, message: string, fix?: Fix): void {
    this.problems.push({ node, severity: 'warning', message, fix });
  }

  /** An error about a name, with the nearest of `names` as its fix. */
  misspelt(
    node: ElementNode,
    message: string,
    name: string,
    names: Iterable<string>,
    use: (root: ElementNode, name: string) => ElementNode,
  ): void {
    const nearest = nearestName(name, names);
    if (nearest === undefined) return this.error(node, message);
    this.error(node, `${message} Did you mean ${nearest}?`, {
      label: `Use ${nearest}`,
      apply: (root) => use(root, nearest),
    });
  }
}

/** Each loop in a graph, once, as the path round it. */
export function findLoops<Node>(nodes: Iterable<Node>, next: (node: Node) => Node[]): Node[][] {
  const loops: Node[][] = [];
  const done = new Set<Node>();
  const path: Node[] = [];
  const visit = (node: Node): void => {
    if (path.includes(node)) loops.push([...path.slice(path.indexOf(node)), node]);
    if (done.has(node)) return;
    done.add(node);
    path.push(node);
    next(node).forEach(visit);
    path.pop();
  };
  for (const node of nodes) visit(node);
  return loops;
}
