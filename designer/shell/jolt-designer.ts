import { html, LitElement, nothing, type PropertyValues, type TemplateResult } from 'lit';
import { property, state } from 'lit/decorators.js';
import { Redo2, Undo2, Zap } from 'lucide';
import { define } from '../../components/core/jolt-element.js';
import { findById } from '../../src/form/tree.js';
import { messageOf } from '../../src/model/errors.js';
import '../canvas/canvas.js';
import { canvasStyles } from '../canvas/styles.js';
import '../canvas/tray.js';
import { dragStyles } from '../drag/drag-layer.js';
import { standalonePage } from '../export/standalone-page.js';
import { paletteStyles } from '../palette/palette.js';
import { previewStyles } from '../preview/preview.js';
import '../properties/properties.js';
import { propertyStyles } from '../properties/styles.js';
import { observe } from '../state/panel.js';
import { Workspace } from '../state/workspace.js';
import { Autosave } from '../storage/autosave.js';
import { download, fileNameFor } from '../ui/download.js';
import { icon } from '../ui/icon.js';
import { uiStyles } from '../ui/styles.js';
import { tabs } from '../ui/tabs.js';
import { handleShortcut } from './shortcuts.js';
import { statusBar } from './status-bar.js';
import { shellStyles } from './styles.js';

const views = ['Design', 'Preview'] as const;
const saveStates = { idle: '', saving: 'Saving…', saved: 'Saved', failed: 'Not saved' };

/**
 * The visual form builder.
 *
 * @fires change - The form was edited; `value` has its markup.
 */
export class JoltDesignerElement extends LitElement {
  static override styles = [
    uiStyles,
    shellStyles,
    paletteStyles,
    canvasStyles,
    dragStyles,
    propertyStyles,
    previewStyles,
  ];

  /** The gateway's address. Without it: the origin of the page. */
  @property() url = '';

  /** A logon token for the gateway, such as the administrator's. It is never saved or exported. */
  @property({ attribute: false }) token = '';

  /** Keeps the form in this browser as it is edited, and opens it again next time. */
  @property({ type: Boolean }) autosave = false;

  @state() private view: (typeof views)[number] = 'Design';

  readonly #workspace = new Workspace(() => {
    if (this.autosave) void this.#drafts.save();
    this.dispatchEvent(new Event('change', { bubbles: true }));
  });

  readonly #drafts: Autosave = new Autosave(this.#workspace.editor);

  constructor() {
    super();
    const { editor, repository, notices } = this.#workspace;
    observe(this, () => [editor, repository, notices, this.#drafts]);
    this.addEventListener('keydown', (event) => handleShortcut(event, this.#workspace));
  }

  /** The form's markup. Setting it starts a new history. */
  get value(): string {
    return this.#workspace.editor.markup;
  }

  set value(markup: string) {
    if (markup !== this.value) this.#workspace.editor.open(markup);
  }

  undo(): void {
    this.#workspace.editor.undo();
  }

  redo(): void {
    this.#workspace.editor.redo();
  }

  /** Selects the element with this id, or nothing if there is none. */
  select(id: string): void {
    const { editor } = this.#workspace;
    const node = findById(editor.root, id);
    editor.select(node ? [node.key] : []);
  }

  protected override willUpdate(changed: PropertyValues<this>): void {
    const { repository } = this.#workspace;
    repository.token = this.token;
    if (changed.has('url') || changed.has('token')) void repository.connect(this.url ?? '');
    if (changed.has('autosave') && this.autosave) void this.#drafts.restore();
  }

  get #title(): string | undefined {
    return this.#workspace.editor.root.attributes.get('label');
  }

  async #export(): Promise<void> {
    try {
      download(fileNameFor(this.#title), await standalonePage(this.#workspace));
    } catch (error) {
      this.#workspace.notices.showError(`The form was not exported. ${messageOf(error)}`);
    }
  }

  #renderTopBar(): TemplateResult {
    const { editor } = this.#workspace;
    return html`<header class="top-bar">
      <div>
        <span class="logo">${icon(Zap)}</span>
        <h1>${this.#title || 'Untitled form'}</h1>
        <span class="muted">${saveStates[this.#drafts.state]}</span>
      </div>
      ${tabs('View', 'view', views, this.view, (view) => (this.view = view))}
      <div>
        <button class="button" ?disabled=${!editor.canUndo} @click=${() => this.undo()}>
          ${icon(Undo2)}Undo
        </button>
        <button class="button" ?disabled=${!editor.canRedo} @click=${() => this.redo()}>
          ${icon(Redo2)}Redo
        </button>
        <button class="button primary" @click=${() => this.#export()}>Export</button>
      </div>
    </header>`;
  }

  #renderBanners(): TemplateResult {
    const { notices } = this.#workspace;
    const banner = (text: string, action: string, act: () => void): TemplateResult =>
      html`<div class="banner" role="alert">
        ${text} <button class="link" @click=${act}>${action}</button>
      </div>`;
    const { failure } = this.#drafts;
    const saveCopy = (): void => download(fileNameFor(this.#title), this.value);
    return html`${failure ? banner(`Not saved. ${failure}`, 'Download a copy', saveCopy) : nothing}
    ${notices.error ? banner(notices.error, 'Dismiss', () => notices.showError('')) : nothing}`;
  }

  #renderDesign(): TemplateResult {
    const workspace = this.#workspace;
    return html`<div class="design" ?hidden=${this.view !== 'Design'}>
      <aside aria-label="Palette">
        <h2 class="unseen">Palette</h2>
        <jd-palette .workspace=${workspace}></jd-palette>
      </aside>
      <div class="middle">
        <jd-canvas .workspace=${workspace}></jd-canvas>
        <jd-tray .workspace=${workspace}></jd-tray>
      </div>
      <aside aria-label="Properties">
        <jd-properties .workspace=${workspace}></jd-properties>
      </aside>
    </div>`;
  }

  protected override render(): TemplateResult {
    const workspace = this.#workspace;
    const preview = html`<jd-preview .workspace=${workspace}></jd-preview>`;
    return html`${this.#renderTopBar()} ${this.#renderBanners()}
      <div id="view" class="view" role="tabpanel" aria-label=${this.view}>
        ${this.#renderDesign()} ${this.view === 'Preview' ? preview : nothing}
      </div>
      ${statusBar(workspace.repository)}
      <jd-drag-layer .workspace=${workspace}></jd-drag-layer>
      <div class="unseen" aria-live="polite">${workspace.notices.announcement}</div>`;
  }
}

define('jolt-designer', JoltDesignerElement);

declare global {
  interface HTMLElementTagNameMap {
    'jolt-designer': JoltDesignerElement;
  }
}
