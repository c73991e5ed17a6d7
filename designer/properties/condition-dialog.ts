import { html, nothing, type TemplateResult } from 'lit';
import { X } from 'lucide';
import { hasAttribute } from '../../src/form/catalogue.js';
import { isSession, isSource } from '../../src/form/references.js';
import { type ElementNode, elementsOf, findById, idOf } from '../../src/form/tree.js';
import type { Workspace } from '../state/workspace.js';
import { dialogButtons, showDialog } from '../ui/dialog.js';
import { iconButton } from '../ui/icon.js';
import { select, textBox } from '../ui/inputs.js';
import { type Clause, readSentence, takesValue, tests, writeSentence } from './sentences.js';

const isYesOrNo = (node?: ElementNode): boolean =>
  !!node &&
  (isSource(node) || isSession(node) || ['jolt-checkbox', 'jolt-table'].includes(node.tag));

/** The ids that an expression can usefully read. */
export function readableIds({ editor, catalogue }: Workspace): string[] {
  const hasValue = (node: ElementNode): boolean =>
    ['occurrence', 'value'].some((name) => hasAttribute(catalogue.get(node.tag), name));
  const nodes = elementsOf(editor.root).filter(idOf);
  return [...new Set([...nodes.filter(hasValue), ...nodes.filter(isYesOrNo)].map(idOf))];
}

/** Builds a condition as a sentence, and resolves to its text. */
export function buildCondition(
  workspace: Workspace,
  title: string,
  source: string,
): Promise<string | undefined> {
  const ids = readableIds(workspace);
  const read = readSentence(source);
  const sentence = read ?? { joiner: '&&', clauses: [] };
  const blank = (): Clause => ({ id: '', test: '==', value: '' });
  if (sentence.clauses.length === 0) sentence.clauses.push(blank());
  return showDialog(workspace, title, ({ close, redraw }) => {
    const row = (clause: Clause, index: number): TemplateResult => {
      const set = (part: Partial<Clause>): void => (Object.assign(clause, part), redraw());
      const isSwitch = (id: string): boolean => isYesOrNo(findById(workspace.editor.root, id));
      const offered = Object.entries(tests).filter(
        ([test]) =>
          (test === 'on' || test === 'off') === isSwitch(clause.id) || test === clause.test,
      );
      const value = clause.isOther
        ? select('Other element', ids, clause.value, (id) => set({ value: id }))
        : textBox('Value', clause.value, (text) => set({ value: text }), 'Value');
      const kind = select(
        'Compared with',
        [
          ['', 'the value'],
          ['element', 'the element'],
        ],
        clause.isOther ? 'element' : '',
        (chosen) =>
          set({
            isOther: !!chosen,
            value: chosen ? (ids.find((id) => id !== clause.id) ?? clause.id) : '',
          }),
      );
      return html`<div class="clause">
        ${
          index > 0
            ? select(
                'Joined by',
                [
                  ['&&', 'and'],
                  ['||', 'or'],
                ],
                sentence.joiner,
                (joiner) => ((sentence.joiner = joiner as '&&'), redraw()),
              )
            : html`<span class="muted">When</span>`
        }
        ${select('Element', ids, clause.id, (id) => set({ id, test: isSwitch(id) ? 'on' : isSwitch(clause.id) ? '==' : clause.test }), 'Element…')}
        ${select('Comparison', offered, clause.test, (test) => set({ test: test as Clause['test'] }))}
        ${takesValue(clause.test) ? [kind, value] : nothing}
        ${iconButton('Remove this line', X, () => (sentence.clauses.splice(index, 1), redraw()))}
      </div>`;
    };
    const isUnfinished = sentence.clauses.some(
      ({ id, value, isOther }) => !id || (isOther && !value),
    );
    return html`${read ? nothing : html`<p class="caution">The present condition is more than a sentence can say. Applying replaces it.</p>`}
      ${sentence.clauses.map(row)}
      <div>
        <button class="link" @click=${() => (sentence.clauses.push(blank()), redraw())}>
          Add a line
        </button>
      </div>
      <pre class="muted code">${writeSentence(sentence)}</pre>
      ${dialogButtons(close, html`<button class="button primary" ?disabled=${isUnfinished} @click=${() => close(writeSentence(sentence))}>Apply</button>`)}`;
  });
}
