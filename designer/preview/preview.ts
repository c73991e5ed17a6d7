import { css, html, type TemplateResult } from 'lit';
import { until } from 'lit/directives/until.js';
import { define } from '../../components/core/jolt-element.js';
import { messageOf } from '../../src/model/errors.js';
import { standalonePage } from '../export/standalone-page.js';
import type { Observable } from '../state/observable.js';
import { Panel } from '../state/panel.js';

export const previewStyles = css`
  jd-preview,
  jd-preview iframe {
    display: block;
    width: 100%;
    height: 100%;
    border: 0;
  }
  jd-preview .problem {
    padding: 48px;
    text-align: center;
  }
`;

/** Runs the very page that Export gives. */
class Preview extends Panel {
  protected override sources(): Observable[] {
    return [this.workspace.editor];
  }

  protected override render(): unknown {
    return until(
      standalonePage(this.workspace).then(
        (page): TemplateResult =>
          html`<iframe title="Preview of the form" .srcdoc=${page}></iframe>`,
        (error: unknown) => html`<p class="problem" role="alert">${messageOf(error)}</p>`,
      ),
    );
  }
}

define('jd-preview', Preview);
