import entries from 'built:catalogue';
import type { Catalogue } from '../../src/form/catalogue.js';
import type { ElementNode } from '../../src/form/tree.js';
import { Drag } from '../drag/drag.js';
import { RepositoryCache } from '../repository/repository-cache.js';
import { Editor } from './editor.js';
import { Notices } from './notices.js';

/** All that the panels of one designer share. */
export class Workspace {
  readonly catalogue: Catalogue = new Map(entries.map((entry) => [entry.tag, entry]));
  readonly repository = new RepositoryCache();
  readonly notices = new Notices();
  readonly drag = new Drag();
  readonly editor: Editor;

  constructor(onEdit: () => void) {
    this.editor = new Editor(onEdit);
  }

  isInvisible(node: ElementNode): boolean {
    return this.catalogue.get(node.tag)?.invisible ?? false;
  }

  titleOf(node: ElementNode): string {
    return this.catalogue.get(node.tag)?.title ?? `<${node.tag}>`;
  }
}
