import { html as htmlLanguage } from '@codemirror/lang-html';
import { HighlightStyle, syntaxHighlighting } from '@codemirror/language';
import { type Diagnostic, linter, lintGutter } from '@codemirror/lint';
import { tags } from '@lezer/highlight';
import { basicSetup, EditorView } from 'codemirror';
import { css, html, type TemplateResult } from 'lit';
import { state } from 'lit/decorators.js';
import { define } from '../../components/core/jolt-element.js';
import { checkForm } from '../../src/form/check/check-form.js';
import { parseForm, type SyntaxProblem, syntaxProblems } from '../../src/form/parse.js';
import { messageOf } from '../../src/model/errors.js';
import type { Observable } from '../state/observable.js';
import { Panel } from '../state/panel.js';

const colours = HighlightStyle.define([
  { tag: [tags.tagName, tags.angleBracket], color: 'var(--accent)' },
  { tag: tags.attributeName, color: 'var(--info)' },
  { tag: tags.attributeValue, color: 'var(--good)' },
  { tag: tags.comment, color: 'var(--muted)' },
]);

const theme = EditorView.theme({
  '&': { height: '100%', background: 'var(--surface)' },
  '.cm-scroller': { fontFamily: 'var(--mono)', lineHeight: '1.6' },
  // A wrapped line hangs, so that each element still starts a visible line of its own.
  '.cm-line': { paddingLeft: 'calc(6px + 8ch)', textIndent: '-8ch' },
  '.cm-gutters': {
    background: 'var(--surface)',
    color: 'var(--muted)',
    borderColor: 'var(--line)',
  },
  '.cm-activeLine, .cm-activeLineGutter': {
    background: 'color-mix(in srgb, var(--accent) 6%, transparent)',
  },
  '.cm-cursor': { borderColor: 'var(--text)' },
  '.cm-selectionBackground': {
    background: 'color-mix(in srgb, var(--accent) 25%, transparent) !important',
  },
  '.cm-tooltip, .cm-panels': {
    background: 'var(--surface)',
    color: 'var(--text)',
    borderColor: 'var(--line)',
  },
});

function faultsIn(text: string): SyntaxProblem[] {
  try {
    parseForm(text);
  } catch (error) {
    return [{ line: 1, message: messageOf(error) }];
  }
  const faults = syntaxProblems(text);
  return /<jolt-/i.test(text) ? faults : [{ line: 1, message: 'There is no form in this text.' }];
}

/** The form's HTML. Sound text changes the form at once; broken text waits here until it is mended. */
class Source extends Panel {
  static override sheet = css`
    jd-source {
      display: flex;
      flex-direction: column;
      height: 100%;
    }
    jd-source .text {
      flex: 1;
      min-height: 0;
    }
  `;

  @state() private fault?: SyntaxProblem;
  #view?: EditorView;
  /** The markup that the form had when the text last agreed with it. */
  #synced = '';

  protected override sources(): Observable[] {
    return [this.workspace.editor, this.workspace.screen];
  }

  #diagnose({ state: { doc } }: EditorView): Diagnostic[] {
    const text = doc.toString();
    const mark = (
      line: number | undefined,
      severity: Diagnostic['severity'],
      message: string,
    ): Diagnostic => {
      const { from, to, text: content } = doc.line(Math.min(line ?? 1, doc.lines));
      return { from: from + content.length - content.trimStart().length, to, severity, message };
    };
    const faults = faultsIn(text);
    if (faults.length > 0) return faults.map(({ line, message }) => mark(line, 'error', message));
    return checkForm(parseForm(text).root, this.workspace.problems.setting).map(
      ({ node, severity, message }) => mark(node.line, severity, message),
    );
  }

  #onTyped(text: string): void {
    if (text === this.#synced.replaceAll('\r\n', '\n')) return void (this.fault = undefined);
    [this.fault] = faultsIn(text);
    if (!this.fault) this.workspace.editor.rewrite((this.#synced = text), 'source');
  }

  #show(markup: string): void {
    this.#synced = markup;
    this.#view!.dispatch({
      changes: { from: 0, to: this.#view!.state.doc.length, insert: markup },
    });
  }

  protected override updated(): void {
    const { editor, screen } = this.workspace;
    if (screen.view !== 'Source') return;
    if (this.#view) return editor.markup === this.#synced ? undefined : this.#show(editor.markup);
    this.#view = new EditorView({
      doc: (this.#synced = editor.markup),
      parent: this.querySelector('.text')!,
      root: this.getRootNode() as ShadowRoot,
      extensions: [
        basicSetup,
        htmlLanguage(),
        theme,
        syntaxHighlighting(colours),
        lintGutter(),
        linter((view) => this.#diagnose(view), { delay: 250 }),
        EditorView.lineWrapping,
        EditorView.contentAttributes.of({ 'aria-label': 'HTML of the form', tabindex: '0' }),
        EditorView.updateListener.of(
          ({ docChanged, state: { doc } }) => docChanged && this.#onTyped(doc.toString()),
        ),
        EditorView.domEventHandlers({ blur: () => editor.endGesture() }),
      ],
    });
  }

  protected override render(): TemplateResult {
    const { fault } = this;
    return html`<div role="status">
        ${
          fault &&
          html`<div class="banner error">
            Line ${fault.line}: ${fault.message} The form stays as it was until this is mended.
            <button class="link" @click=${() => this.#show(this.workspace.editor.markup)}>
              Return to that
            </button>
          </div>`
        }
      </div>
      <div class="text"></div>`;
  }
}

define('jd-source', Source);
