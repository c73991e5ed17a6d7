import { flows, type ParamDefinition, type ServiceDefinition } from '../model/definition.js';
import { unmatchedField } from '../model/http-backend.js';
import { readableName } from '../model/wording.js';
import { freshId, idFrom } from './references.js';
import { element, type ElementNode, type FormNode, formVersion } from './tree.js';

export interface GenerateOptions {
  /** The top-level parameters to include. Without it: all. */
  fields?: ReadonlySet<string>;
  isTaken?: (id: string) => unknown;
}

type Attributes = Record<string, string | number | false | undefined>;

/** Up to this many occurrences each get a control of their own. */
const fewOccurrences = 4;
/** A status shows the first, and the second names a terminal screen. */
const conventionalOutputs = ['STATLIN', 'FORMNAM', unmatchedField];

const repeatsFreely = ({ count }: ParamDefinition): boolean =>
  count === 0 || count > fewOccurrences;
const titleOf = (param: ParamDefinition): string => param.label ?? readableName(param.name);

/** The services of a table end in their verb: `PRODUCTS_DELETE`. */
const captionOfWrite = (name: string): string =>
  readableName(/_(INSERT|UPDATE|DELETE)$/.exec(name)?.[1] ?? name);

export function controlTagFor(param: ParamDefinition, service: ServiceDefinition): string {
  if (param.type === 'carray') return 'jolt-file';
  if (!flows(param, 'in')) return repeatsFreely(param) ? 'jolt-list' : 'jolt-label';
  if (param.values) return param.count === 1 ? 'jolt-choice' : 'jolt-list';
  if (param.type !== 'boolean') return 'jolt-text-field';
  // A checkbox always says yes or no, but an optional filter must be able to say nothing.
  const mayStayOpen = !param.required && service.safe;
  return mayStayOpen ? 'jolt-choice' : 'jolt-checkbox';
}

/** Makes the elements for one service. Labels and rules are left for the repository to supply. */
export class Generator {
  readonly #ids = new Set<string>();

  constructor(
    private readonly service: ServiceDefinition,
    private readonly options: GenerateOptions = {},
    public serviceId = '',
  ) {}

  #make(
    tag: string,
    words: string,
    attributes: Attributes,
    children: FormNode[] = [],
  ): ElementNode {
    const id = freshId(
      idFrom(words),
      (candidate) => this.#ids.has(candidate) || this.options.isTaken?.(candidate),
    );
    this.#ids.add(id);
    const given = Object.entries(attributes).filter(
      ([, value]) => value !== undefined && value !== false,
    );
    return element(
      tag,
      [['id', id], ...given.map(([name, value]): [string, string] => [name, String(value)])],
      children,
    );
  }

  serviceElement(session?: string): ElementNode {
    const { name, safe, params } = this.service;
    const needsNothing = safe && !params.some((param) => flows(param, 'in'));
    const node = this.#make('jolt-service', name, {
      name,
      session,
      'auto-call': needsNothing && 'load',
    });
    this.serviceId = node.attributes.get('id')!;
    return node;
  }

  #control(param: ParamDefinition, field: string, more: Attributes = {}): ElementNode {
    const tag = controlTagFor(param, this.service);
    const isLong = param.format === 'multiline' || param.format === 'json';
    return this.#make(tag, param.name, {
      service: this.serviceId,
      field,
      type: param.format === 'json' && tag === 'jolt-text-field' && 'multiline',
      multiple: tag === 'jolt-list' && flows(param, 'in') && '',
      span: isLong ? undefined : 6,
      ...more,
    });
  }

  /** The elements for one parameter. `inRow` is true inside a repeat, where nothing repeats again. */
  elementsFor(param: ParamDefinition, field = param.name, inRow = false): ElementNode[] {
    const isInput = flows(param, 'in');
    const label = titleOf(param);
    if (param.type === 'group') {
      const repeats = param.count !== 1 && !inRow;
      if (repeats && !isInput)
        return [this.#make('jolt-table', param.name, { service: this.serviceId, field, label })];
      const members = (param.params ?? [])
        .filter((member) => flows(member, isInput ? 'in' : 'out') || flows(member, 'out'))
        .flatMap((member) => this.elementsFor(member, `${field}.${member.name}`, inRow || repeats));
      return [this.#make(repeats ? 'jolt-repeat' : 'jolt-group', param.name, { label }, members)];
    }
    const isOneControl = controlTagFor(param, this.service) === 'jolt-list';
    if (inRow) return [this.#control({ ...param, count: 1 }, field)];
    if (param.count === 1 || isOneControl) return [this.#control(param, field)];
    if (repeatsFreely(param)) {
      const row = this.#control(param, field, { span: undefined });
      return [isInput ? this.#make('jolt-repeat', `${param.name} rows`, {}, [row]) : row];
    }
    return Array.from({ length: param.count }, (_, index) =>
      this.#control(param, field, {
        occurrence: index || undefined,
        label: `${label} ${index + 1}`,
      }),
    );
  }

  /** Inputs, a button, a status, and then the outputs. */
  body(): ElementNode[] {
    const { name, safe } = this.service;
    const params = this.service.params.filter(
      (param) => this.options.fields?.has(param.name) ?? true,
    );
    const { backend } = this.service;
    const failureGroup = backend
      ? backend.kind === 'http' && backend.reply?.error
      : this.service.params.some((p) => p.name === unmatchedField) && 'error';
    const inputs = params.filter((param) => flows(param, 'in'));
    const sent = new Set(inputs.map((param) => param.name));
    const outputs = params.filter(
      (param) =>
        param.access === 'out' &&
        !conventionalOutputs.includes(param.name) &&
        param.name !== failureGroup,
    );
    const columns = outputs.filter((param) => param.type !== 'group' && repeatsFreely(param));
    // A control on a name that goes both ways shows the reply already.
    const others = outputs.filter((param) => !columns.includes(param) && !sent.has(param.name));
    const caption = safe ? (inputs.length > 0 ? 'Look up' : 'Refresh') : captionOfWrite(name);
    const deletes = !safe && /\b(delete|remove)\b/i.test(caption);
    const button = this.#make(
      'jolt-button',
      safe ? caption : 'send',
      { service: !deletes && this.serviceId },
      [{ kind: 'text', text: caption }],
    );
    return [
      ...inputs.flatMap((param) => this.elementsFor(param)),
      button,
      ...(deletes ? [this.#askFirst(button)] : []),
      this.#make('jolt-status', 'status', { service: this.serviceId }),
      ...others.flatMap((param) => this.elementsFor(param)),
      ...(columns.length > 0 ? [this.#table(columns)] : []),
    ];
  }

  #askFirst(button: ElementNode): ElementNode {
    return this.#make('jolt-wire', 'confirm', {
      from: button.attributes.get('id'),
      on: 'actionPerformed',
      to: this.serviceId,
      do: 'callService',
      confirm: 'Delete it?',
    });
  }

  #table(columns: ParamDefinition[]): ElementNode {
    const children = columns.map(({ name }) => element('jolt-column', [['field', name]]));
    return this.#make(
      'jolt-table',
      'results',
      { service: this.serviceId, label: 'Results' },
      children,
    );
  }
}

/** A whole working form for one service. */
export function generateForm(
  service: ServiceDefinition,
  options: GenerateOptions = {},
): ElementNode {
  const generator = new Generator(service, { ...options, isTaken: (id) => id === 'session' });
  const children = [
    element('jolt-session', [['id', 'session']]),
    generator.serviceElement(),
    ...generator.body(),
  ];
  const attributes = { version: String(formVersion), label: readableName(service.name) };
  return element('jolt-form', Object.entries(attributes), children);
}
