import { randomUUID } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import type { IncomingMessage, ServerResponse } from 'node:http';
import {
  ApplicationError,
  type ErrorName,
  type FieldProblem,
  type FormPost,
  JoltError,
  JoltSessionPool,
  JoltTemplate,
  type Message,
  MessageError,
  readFormPost,
} from 'jolt-forms/client';
import { type Desk, desks, tabsFor } from './desks.js';

const page = new JoltTemplate(await readFile(new URL('page.html', import.meta.url)), 'page.html');
const styles = await readFile(new URL('teller.css', import.meta.url));

const statuses: Partial<Record<ErrorName, number>> = {
  TPEINVAL: 400,
  TPEPERM: 403,
  TPELIMIT: 413,
  TPESVCFAIL: 422,
};

const pageHeaders = {
  'content-type': 'text/html; charset=utf-8',
  'content-security-policy':
    "default-src 'none'; style-src 'self'; form-action 'self'; frame-ancestors 'none'",
  // A stored copy of an empty form would hand the same form id to two payments.
  'cache-control': 'no-store',
};

function formFor(desk: Desk, typed: Message = {}, problems: FieldProblem[] = []): Message {
  const controls = desk.controls.map(({ field, occurrence, ...control }) => {
    const problem = problems.find((it) => it.field === field && it.occurrence === occurrence);
    const value = [typed[field]].flat()[occurrence] ?? '';
    return { ...control, value, hint: problem?.message ?? control.hint, invalid: !!problem };
  });
  return { service: desk.service, button: desk.button, id: randomUUID(), controls };
}

/** The status, and the data sets from which the page is filled. */
async function answerPost(request: IncomingMessage, desk: Desk): Promise<[number, ...Message[]]> {
  let post: FormPost | undefined;
  try {
    const pool = JoltSessionPool.named('bank');
    post = await readFormPost(request, { pool, services: [desk.service], maxBytes: 4096 });
    const output = await post.call();
    const layout = desk.service === 'STATEMENT' ? 'showsEntries' : 'showsBalances';
    return [200, { form: formFor(desk), done: desk.done, [layout]: true }, output, post.input];
  } catch (error) {
    if (!(error instanceof JoltError)) throw error;
    const status = statuses[error.name] ?? 503;
    if (!post) return [status, { problem: error.message, mayReload: status === 503 }];
    const fields = error instanceof MessageError ? error.fields : [];
    const form = formFor(desk, post.input, fields);
    // Until the bank has answered, sending the form again must count as the same write.
    if (post.formId && !(error instanceof ApplicationError)) form.id = post.formId;
    return [
      status,
      { form, problem: fields.length ? 'Correct the marked fields.' : error.message },
    ];
  }
}

export async function serveTeller(
  request: IncomingMessage,
  response: ServerResponse,
): Promise<void> {
  // Another site can point its own name at this machine, and would then count as the same origin.
  if (!/^(localhost|127\.0\.0\.1)(:\d+)?$/.test(request.headers.host ?? '')) {
    return void response.writeHead(403).end('The teller answers on localhost only.');
  }
  const [path] = (request.url ?? '/').split('?');
  if (path === '/teller.css') {
    return void response.writeHead(200, { 'content-type': 'text/css' }).end(styles);
  }
  const desk = desks.find((desk) => desk.path === path);
  const [status, ...dataSets] = !desk
    ? [404, { problem: 'There is no such page.' }]
    : request.method === 'POST'
      ? await answerPost(request, desk)
      : [200, { form: formFor(desk) }];
  const html = page.render({ title: desk?.title ?? 'Not found', tabs: tabsFor(desk) }, ...dataSets);
  response.writeHead(status, pageHeaders).end(html);
}
