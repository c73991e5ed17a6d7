import { html, nothing, type TemplateResult } from 'lit';
import { readDescriptions } from '../../src/formats/read-file.js';
import { withBackend } from '../../src/model/backend-setting.js';
import { JoltError, messageOf } from '../../src/model/errors.js';
import { type LoadReport, planLoad } from '../../src/model/repository-changes.js';
import { bytesOf } from '../files/receive-file.js';
import type { Workspace } from '../state/workspace.js';
import { dialogButtons, showDialog } from '../ui/dialog.js';
import { labelled, select, textBox } from '../ui/inputs.js';

interface Choice {
  isDirect: boolean;
  package: string;
  backend: string;
}

type Checked = [report: LoadReport, load: () => Promise<unknown>];

async function checkOnGateway(
  { repository }: Workspace,
  file: File,
  choice: Choice,
): Promise<Checked> {
  const request = {
    file: file.name,
    bytes: await bytesOf(file),
    package: choice.package,
    backend: choice.backend,
  };
  const report = await repository.routes.load({ ...request, check: true });
  return [
    report,
    () =>
      repository.routes
        .load({ ...request, revision: report.revision })
        .then(() => repository.refresh()),
  ];
}

async function checkInBrowser(
  { repository }: Workspace,
  file: File,
  choice: Choice,
): Promise<Checked> {
  const {
    format,
    notes,
    mode,
    services: read,
  } = await readDescriptions(await bytesOf(file), file.name, {
    package: choice.package || undefined,
  });
  if (format !== 'openapi') {
    throw new JoltError(
      'TPEPERM',
      'Only OpenAPI services can be called without a gateway. To load this file into the gateway, log on as an administrator, or use the address that the studio printed.',
    );
  }
  const services = withBackend(read, choice.backend);
  const [changes, summary] = planLoad(
    new Map(repository.direct.map((service) => [service.name, service])),
    services,
    mode,
  );
  const hidden = services.filter(({ name }) =>
    repository.gatewayServices.some((service) => service.name === name),
  );
  const remarks = [
    ...hidden.map(({ name }) => ({
      message: `The gateway has a service ${name} too, which takes precedence.`,
    })),
    ...notes,
  ];
  const kept = repository.direct.filter(
    (service) => !changes.some(({ before }) => before === service),
  );
  const packages = [...new Set(services.map((service) => service.package))];
  return [
    { ...summary, format, notes: remarks, packages, revision: 0 },
    () => repository.setDirect([...kept, ...changes.flatMap(({ after }) => after ?? [])]),
  ];
}

function renderReport(report: LoadReport): TemplateResult {
  const part = (title: string, lines: string[], isOpen = false): TemplateResult | typeof nothing =>
    lines.length === 0
      ? nothing
      : html`<details ?open=${isOpen || lines.length <= 8}>
          <summary>${lines.length} ${title}</summary>
          <ul class="scrolling" tabindex="0">
            ${lines.slice(0, 500).map((line) => html`<li>${line}</li>`)}
          </ul>
        </details>`;
  return html`<p>Read as <strong>${report.format}</strong>, for ${report.packages.join(', ')}.</p>
    ${part('to remove', report.removed, true)}${part('to add', report.added)}${part('to change', report.changed)}
    ${part(
      'skipped',
      report.skipped.map(({ name, holder }) => `${name}: package ${holder} has that name.`),
      true,
    )}
    ${report.unchanged.length > 0 ? html`<p class="muted">${report.unchanged.length} unchanged</p>` : nothing}
    ${part(
      'to note',
      [...report.notes]
        .sort((a, b) => (a.line ?? 0) - (b.line ?? 0))
        .map(({ line, message }) => (line ? `Line ${line}: ${message}` : message)),
    )}`;
}

/** Shows what a file of service descriptions would add, change and remove, and then loads it. */
export async function showLoadDialog(workspace: Workspace, file: File): Promise<void> {
  const { repository, notices, screen } = workspace;
  const canAdminister = repository.isAdministrator && repository.state === 'online';
  const choice: Choice = { isDirect: !canAdminister, package: '', backend: '' };
  const places = [
    ...(canAdminister ? [['gateway', "The gateway's repository"] as const] : []),
    ['direct', 'This browser only (direct mode)'] as const,
  ];
  let checked: Checked | undefined;
  let failure = '';
  let progress = '';
  let latest = 0;
  let timer: ReturnType<typeof setTimeout>;
  const report = await showDialog<LoadReport>(
    workspace,
    `Load ${file.name}`,
    ({ close, redraw }) => {
      const check = (change: Partial<Choice>, delay = 400): void => {
        const attempt = ++latest;
        Object.assign(choice, change);
        [checked, failure, progress] = [undefined, '', 'Reading…'];
        clearTimeout(timer);
        timer = setTimeout(() => {
          void (choice.isDirect ? checkInBrowser : checkOnGateway)(workspace, file, choice)
            .then(
              (result) => attempt === latest && (checked = result),
              (error: unknown) => attempt === latest && (failure = messageOf(error)),
            )
            .finally(redraw);
        }, delay);
        if (attempt > 1) redraw();
      };
      const load = async (): Promise<void> => {
        const [result, apply] = checked!;
        [checked, progress] = [undefined, 'Loading…'];
        redraw();
        await apply().then(
          () => close(result),
          (error: unknown) => ((failure = messageOf(error)), redraw()),
        );
      };
      const again = html`<button class="button" @click=${() => check({}, 0)}>Check again</button>`;
      if (latest === 0) check({}, 0);
      return html`${labelled(
          'Load into',
          select('Load into', places, choice.isDirect ? 'direct' : 'gateway', (place) =>
            check({ isDirect: place === 'direct' }, 0),
          ),
        )}
        ${labelled(
          'Package',
          textBox(
            'Package',
            choice.package,
            (text) => check({ package: text }),
            checked?.[0].packages.join(', '),
          ),
        )}
        ${labelled(
          'Where the services run',
          textBox(
            'Where the services run',
            choice.backend,
            (text) => check({ backend: text }),
            'As the file says; or https://…, salt=https://…, endurox=https://…',
          ),
        )}
        ${choice.isDirect ? html`<p class="muted">Forms will call the API from the browser, so it must allow that (CORS). There are no transactions or events, and no secrets are kept.</p>` : nothing}
        <div class="stack" role="status">
          ${failure ? html`<pre class="problem scrolling" tabindex="0">${failure}</pre>` : checked ? renderReport(checked[0]) : progress}
        </div>
        ${dialogButtons(close, html`${failure ? again : nothing}<button class="button primary" ?disabled=${!checked} @click=${load}>Load</button>`)}`;
    },
  );
  if (!report) return;
  screen.set({
    sideTab: 'Services',
    view: screen.view === 'Repository' && !choice.isDirect ? 'Repository' : 'Design',
  });
  notices.show(
    `Loaded ${file.name}: ${report.added.length} added, ${report.changed.length} changed, ${report.removed.length} removed.`,
  );
}
