import { css, html, type TemplateResult } from 'lit';
import { CircleAlert, TriangleAlert } from 'lucide';
import { define } from '../../components/core/jolt-element.js';
import type { Problem } from '../../src/form/check/report.js';
import type { Observable } from '../state/observable.js';
import { Panel } from '../state/panel.js';
import { icon } from '../ui/icon.js';

const mostListed = 200;

class ProblemList extends Panel {
  static override sheet = css`
    jd-problem-list {
      display: block;
      max-height: 30%;
      padding: 6px 8px;
      overflow: auto;
      border-top: 1px solid var(--line);
      background: var(--surface);
    }
    jd-problem-list .list-row {
      width: auto;
    }
    jd-problem-list .link {
      flex: none;
    }
  `;

  protected override sources(): Observable[] {
    return [this.workspace.problems];
  }

  #renderProblem({ node, severity, message, fix }: Problem): TemplateResult {
    const { editor, screen } = this.workspace;
    const goTo = (): void => {
      editor.select([node.key]);
      if (screen.view !== 'Wiring') screen.set({ view: 'Design' });
    };
    return html`<li class="row">
      <button class="list-row" @click=${goTo}>
        <span
          class="row ${severity === 'error' ? 'problem' : 'caution'}"
          role="img"
          aria-label=${severity}
          >${icon(severity === 'error' ? CircleAlert : TriangleAlert)}</span
        >
        <code>${this.workspace.nameOf(node)}</code>${message}
      </button>
      ${fix && html`<button class="link" @click=${() => editor.edit(fix.apply(editor.root))}>${fix.label}</button>`}
    </li>`;
  }

  protected override render(): TemplateResult {
    const { list } = this.workspace.problems;
    if (list.length === 0)
      return html`<p class="muted list-row">Nothing is wrong with this form.</p>`;
    return html`<ul aria-label="Problems">
      ${list.slice(0, mostListed).map((problem) => this.#renderProblem(problem))}
    </ul>`;
  }
}

define('jd-problem-list', ProblemList);
