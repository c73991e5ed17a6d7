import { html, LitElement, nothing, type PropertyValues, type TemplateResult } from 'lit';
import { property, state } from 'lit/decorators.js';
import { define } from '../../components/core/jolt-element.js';
import { findById } from '../../src/form/tree.js';
import '../canvas/canvas.js';
import '../canvas/tray.js';
import { listenForKeys } from '../commands/keyboard.js';
import { dragStyles } from '../drag/drag-layer.js';
import { showFormsDialog } from '../files/forms-dialog.js';
import { receiveFile } from '../files/receive-file.js';
import '../outline/outline.js';
import '../palette/palette.js';
import '../problems/problem-list.js';
import '../properties/properties.js';
import '../services/services.js';
import { observe } from '../state/panel.js';
import { type Screen, sideTabs } from '../state/screen.js';
import { Workspace } from '../state/workspace.js';
import { splitter } from '../ui/splitter.js';
import { uiStyles } from '../ui/styles.js';
import { tabs } from '../ui/tabs.js';
import { statusBar } from './status-bar.js';
import { shellStyles } from './styles.js';
import { banners, topBar } from './top-bar.js';

const refreshEveryMs = 30_000;

/** These are fetched when they are first shown. */
const laterViews: Partial<Record<Screen['view'], () => Promise<unknown>>> = {
  Wiring: () => import('../wiring/wiring.js'),
  Source: () => import('../source/source.js'),
  Preview: () => import('../preview/preview.js'),
  Repository: () => import('../repository/repository-editor.js'),
};

/**
 * The visual form builder.
 *
 * @fires change - The form was edited; `value` has its markup.
 */
export class JoltDesignerElement extends LitElement {
  static override styles = [uiStyles, shellStyles, dragStyles];

  /** The gateway's address. Without it: the origin of the page. */
  @property() url = '';

  /** A logon token for the gateway, such as the administrator's. It is never saved or exported. */
  @property({ attribute: false }) token = '';

  /** Keeps forms in this browser as they are edited, and opens the last one again next time. */
  @property({ type: Boolean }) autosave = false;

  @state() private sideWidth = innerWidth > 1200 ? 264 : 232;
  @state() private propertiesWidth = innerWidth > 1200 ? 320 : 270;

  readonly #workspace = new Workspace(this);
  readonly #opened = new Set<Screen['view']>();
  #listening?: AbortController;
  #hasOwnValue = false;

  constructor() {
    super();
    const { editor, repository, notices, files, screen, problems } = this.#workspace;
    observe(this, () => [editor, repository, notices, files, screen, problems]);
    this.addEventListener(
      'dragover',
      (event) => event.dataTransfer?.types.includes('Files') && event.preventDefault(),
    );
    this.addEventListener('drop', (event) => {
      const [file] = event.dataTransfer?.files ?? [];
      if (!file) return;
      event.preventDefault();
      void receiveFile(this.#workspace, file);
    });
  }

  /** The form's markup. Setting it opens that as a new form, with a new history. */
  get value(): string {
    return this.#workspace.editor.markup;
  }

  set value(markup: string) {
    this.#hasOwnValue = true;
    if (markup !== this.value) this.#workspace.files.create(markup);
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

  override connectedCallback(): void {
    super.connectedCallback();
    const { signal } = (this.#listening = new AbortController());
    const { repository, files } = this.#workspace;
    const refresh = (): unknown =>
      document.hidden || repository.state === 'connecting' || repository.refresh();
    const timer = setInterval(refresh, refreshEveryMs);
    signal.addEventListener('abort', () => clearInterval(timer));
    addEventListener('focus', refresh, { signal });
    addEventListener(
      'beforeunload',
      (event) => files.failure && this.#workspace.editor.canUndo && event.preventDefault(),
      { signal },
    );
    listenForKeys(this.#workspace, signal);
    // A framework may set the markup before this element is defined, which would hide the accessor.
    const early = Object.getOwnPropertyDescriptor(this, 'value');
    if (early && Reflect.deleteProperty(this, 'value')) this.value = early.value as string;
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#listening?.abort();
  }

  protected override willUpdate(changed: PropertyValues<this>): void {
    const { screen, notices, files } = this.#workspace;
    files.isEnabled = this.autosave;
    if (changed.has('url') || changed.has('token')) void this.#start(!this.hasUpdated);
    const { view } = screen;
    if (this.#opened.has(view)) return;
    laterViews[view]?.().then(
      () => this.#opened.add(view) && this.requestUpdate(),
      () => {
        screen.set({ view: 'Design' });
        notices.showError(`${view} could not be loaded. Reload the page and try again.`);
      },
    );
  }

  async #start(isFirst: boolean): Promise<void> {
    const workspace = this.#workspace;
    const { repository, project, files, editor, notices } = workspace;
    const restoring = isFirst && this.autosave && !this.#hasOwnValue && files.restore();
    await repository.connect(this.url ?? '', this.token);
    await project.load();
    const [first] = project.forms;
    if (!restoring || (await restoring) || !first || editor.canUndo || this.#hasOwnValue) return;
    files.create(first.markup);
    notices.show('This form works: try it in Preview.', [
      'See the other forms',
      () => void showFormsDialog(workspace),
    ]);
  }

  #renderSide(): TemplateResult {
    const workspace = this.#workspace;
    const { screen } = workspace;
    const panels = {
      Palette: html`<jd-palette class="stack" .workspace=${workspace}></jd-palette>`,
      Services: html`<jd-services class="stack" .workspace=${workspace}></jd-services>`,
      Outline: html`<jd-outline .workspace=${workspace}></jd-outline>`,
    };
    return html`<h2 class="unseen">Elements and services</h2>
      ${tabs('Side panel', 'side', sideTabs, screen.sideTab, (sideTab) => screen.set({ sideTab }))}
      <div id="side" role="tabpanel" aria-label=${screen.sideTab}>${panels[screen.sideTab]}</div>`;
  }

  #renderDesign(): TemplateResult {
    const workspace = this.#workspace;
    const { view } = workspace.screen;
    const isWiring = view === 'Wiring';
    const columns = `grid-template-columns:${isWiring ? '' : `${this.sideWidth}px 0`} minmax(0,1fr) 0 ${this.propertiesWidth}px`;
    return html`<div class="design" ?hidden=${view !== 'Design' && !isWiring} .style=${columns}>
      ${
        isWiring
          ? nothing
          : html`<div class="side stack">${this.#renderSide()}</div>
              ${splitter('Side panel width', this.sideWidth, 1, (width) => (this.sideWidth = width))}`
      }
      <div class="middle">
        <jd-canvas ?hidden=${isWiring} .workspace=${workspace}></jd-canvas>
        ${isWiring && this.#opened.has(view) ? html`<jd-wiring .workspace=${workspace}></jd-wiring>` : nothing}
        <jd-tray .workspace=${workspace}></jd-tray>
      </div>
      ${splitter('Properties width', this.propertiesWidth, -1, (width) => (this.propertiesWidth = width))}
      <jd-properties
        class="side"
        role="group"
        aria-label="Properties"
        .workspace=${workspace}
      ></jd-properties>
    </div>`;
  }

  protected override render(): TemplateResult {
    const workspace = this.#workspace;
    const { view, showsProblems } = workspace.screen;
    // Source and Repository stay once opened, since each may hold work that is not saved yet.
    return html`${topBar(workspace)} ${banners(workspace)}
      <div id="view" class="view" role="tabpanel" aria-label=${view}>
        ${this.#renderDesign()}
        ${this.#opened.has('Source') ? html`<jd-source ?hidden=${view !== 'Source'} .workspace=${workspace}></jd-source>` : nothing}
        ${view === 'Preview' && this.#opened.has(view) ? html`<jd-preview .workspace=${workspace}></jd-preview>` : nothing}
        ${this.#opened.has('Repository') ? html`<jd-repository ?hidden=${view !== 'Repository'} .workspace=${workspace}></jd-repository>` : nothing}
      </div>
      ${showsProblems ? html`<jd-problem-list .workspace=${workspace}></jd-problem-list>` : nothing}
      ${statusBar(workspace)}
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
