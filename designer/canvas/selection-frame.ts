import { html, nothing, type TemplateResult } from 'lit';
import { hasAttribute } from '../../src/form/catalogue.js';
import { setAttribute, setText } from '../../src/form/edits.js';
import { servicesOf } from '../../src/form/references.js';
import { attributeOf, type ElementNode, idOf, textIn } from '../../src/form/tree.js';
import { repositoryValue } from '../properties/repository-value.js';
import type { Workspace } from '../state/workspace.js';
import { boxStyle } from '../ui/box-style.js';

const spanOf = (node: ElementNode): number => Number(attributeOf(node, 'span')) || 12;

export function resize(
  workspace: Workspace,
  node: ElementNode,
  span: number,
  gesture?: string,
): void {
  const { editor, catalogue, notices } = workspace;
  if (!hasAttribute(catalogue.get(node.tag), 'span')) return;
  const fitted = Math.max(1, Math.min(12, span));
  editor.edit(
    setAttribute(editor.root, node.key, 'span', fitted < 12 ? String(fitted) : undefined),
    { gesture },
  );
  notices.announce(`${fitted} of 12 wide.`);
}

export const widen = (workspace: Workspace, node: ElementNode, by: number): void =>
  resize(workspace, node, spanOf(node) + by);

function renderGrip(workspace: Workspace, node: ElementNode, box: DOMRect): TemplateResult {
  const onPointerDown = (down: PointerEvent): void => {
    down.stopPropagation();
    const grip = down.currentTarget as HTMLElement;
    const [start, sign] = [
      spanOf(node),
      attributeOf(workspace.editor.root, 'dir') === 'rtl' ? -1 : 1,
    ];
    const column = (box.width + 15) / start;
    grip.setPointerCapture(down.pointerId);
    grip.onpointermove = ({ clientX }) =>
      resize(
        workspace,
        node,
        start + sign * Math.round((clientX - down.clientX) / column),
        'resize',
      );
    grip.onlostpointercapture = () => {
      grip.onpointermove = null;
      workspace.editor.endGesture();
    };
  };
  return html`<div class="grip" title="Drag to resize" @pointerdown=${onPointerDown}></div>`;
}

export function hasCaption({ catalogue }: Workspace, node: ElementNode): boolean {
  return !!catalogue.get(node.tag)?.text || hasAttribute(catalogue.get(node.tag), 'label');
}

function renderCaptionBox(
  workspace: Workspace,
  node: ElementNode,
  done: () => void,
): TemplateResult {
  const { editor, catalogue } = workspace;
  const isText = !!catalogue.get(node.tag)?.text;
  const current = isText
    ? textIn(node)
    : (node.attributes.get('label') ?? repositoryValue(workspace, node, 'label') ?? '');
  const onBlur = ({ target }: Event): void => {
    const { value } = target as HTMLInputElement;
    if (value !== current)
      editor.edit(
        isText
          ? setText(editor.root, node.key, value)
          : setAttribute(editor.root, node.key, 'label', value || undefined),
      );
    done();
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    event.stopPropagation();
    if (event.key === 'Escape') (event.target as HTMLInputElement).value = current;
    if (!event.isComposing && ['Enter', 'Escape'].includes(event.key))
      (event.target as HTMLElement).closest<HTMLElement>('.sheet')!.focus();
  };
  return html`<input
    class="input"
    aria-label="Label"
    value=${current}
    @blur=${onBlur}
    @keydown=${onKeyDown}
    @pointerdown=${(event: Event) => event.stopPropagation()}
  />`;
}

/** The outline round a selected element, with its name, its resize grip and perhaps its caption box. */
export function selectionFrame(
  workspace: Workspace,
  node: ElementNode,
  box: DOMRect,
  endRenaming?: () => void,
): TemplateResult {
  const { editor, catalogue } = workspace;
  const isAlone = editor.selection.length === 1;
  const services = node.attributes.has('service') ? servicesOf(editor.root, node).map(idOf) : [];
  const name = workspace.nameOf(node) + (services.length > 0 ? ` → ${services.join(', ')}` : '');
  return html`<div class="selection" style=${boxStyle(box)}>
    ${isAlone ? html`<span>${name}</span>` : nothing}
    ${isAlone && hasAttribute(catalogue.get(node.tag), 'span') ? renderGrip(workspace, node, box) : nothing}
    ${endRenaming ? renderCaptionBox(workspace, node, endRenaming) : nothing}
  </div>`;
}
