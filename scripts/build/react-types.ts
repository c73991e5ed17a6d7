import type {
  CustomElementDeclaration,
  CustomElementField,
  Package,
} from 'custom-elements-manifest';

type Element = CustomElementDeclaration & { tagName: string };

const comment = (text = ''): string => (text ? `/** ${text.replaceAll('*/', '*\\/')} */ ` : '');

function elementsOf(manifest: Package): Element[] {
  return manifest.modules
    .flatMap(({ declarations = [] }) => declarations as Element[])
    .filter(({ tagName }) => tagName);
}

/** The manifest gives the names. Each type is looked up in the class, so the two cannot differ. */
function ownProps({ tagName, attributes = [], members = [] }: Element): string[] {
  const prop = (name: string, field: string, description?: string): string =>
    `${comment(description)}'${name}'?: HTMLElementTagNameMap['${tagName}']['${field}'];`;
  const properties = (members as CustomElementField[]).filter(
    ({ kind, readonly, attribute }) => kind === 'field' && !readonly && !attribute,
  );
  return [
    ...attributes.map(({ name, fieldName = name, description }) =>
      prop(name, fieldName, description),
    ),
    ...properties.map(({ name, description }) => prop(name, name, description)),
  ];
}

/** The declarations of `jolt-forms/react`, which add the elements to React's JSX. */
export function reactTypes(manifest: Package): string {
  const elements = elementsOf(manifest);
  const events = new Set(elements.flatMap(({ events = [] }) => events.map(({ name }) => name)));
  const tags = elements.map(
    (
      element,
    ) => `      ${comment(element.description)}'${element.tagName}': Props<'${element.tagName}', {
        ${ownProps(element).join('\n        ')}
      }>;`,
  );
  return `import type { LitElement } from 'lit';
import type { DetailedHTMLProps, HTMLAttributes } from 'react';
import type {} from './types/components/index.js';
import type { JoltDesignerElement as Designer } from './types/designer/index.js';

/** The events bubble, so any element can hear any. React takes what follows "on" as the name. */
type Listeners = {
  [Name in ${[...events].map((name) => `'${name}'`).join(' | ')} as \`on\${Name}\`]?: (event: HTMLElementEventMap[Name]) => void;
};

type Props<Tag extends keyof HTMLElementTagNameMap, Own> = Own & Listeners &
  Omit<DetailedHTMLProps<HTMLAttributes<HTMLElementTagNameMap[Tag]>, HTMLElementTagNameMap[Tag]>, keyof Own>;

/** The manifest is the palette, so the designer is not in it. */
type DesignerProps = {
  [Name in Exclude<keyof Designer, keyof LitElement> as Designer[Name] extends Function ? never : Name]?: Designer[Name];
};

declare module 'react' {
  namespace JSX {
    interface IntrinsicElements {
      'jolt-designer': Props<'jolt-designer', DesignerProps>;
${tags.join('\n')}
    }
  }
}
`;
}
