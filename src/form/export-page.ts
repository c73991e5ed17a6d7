import { gatewayAddresses } from '../model/gateway-address.js';
import { JoltError } from '../model/errors.js';
import type { Catalogue } from './catalogue.js';
import { mapElements, withAttribute } from './edits.js';
import { escapeAttribute, escapeText, printNode } from './print.js';
import { isKnownElement, isSafeAttribute } from './safety.js';
import { type ElementNode, elementsOf } from './tree.js';

/** The elements as one script, with the hash by which a content security policy allows it. */
export interface Runtime {
  code: string;
  hash: string;
}

export interface ExportOptions {
  /** The address for each session that names none. */
  gateway: string;
  runtime: Runtime;
  catalogue: Catalogue;
}

const pageStyle = `
:root { color-scheme: light dark; background: light-dark(#f3f4f8, #0f1116); }
body { margin: 0; padding: clamp(0.5rem, 4vw, 2rem); font-family: system-ui, sans-serif; }
main { max-width: 41rem; margin: auto; padding: clamp(1rem, 5vw, 2rem); padding-bottom: 1rem;
  border-radius: 0.75rem; background: light-dark(#fff, #1a1d24); box-shadow: 0 1px 4px #0002; }
`;

function checkSafety(root: ElementNode, catalogue: Catalogue): void {
  for (const node of elementsOf(root)) {
    const unsafe = isKnownElement(node, catalogue)
      ? [...node.attributes.keys()].find((name) => !isSafeAttribute(node, name, catalogue))
      : '';
    if (unsafe === undefined) continue;
    const what = unsafe ? `the attribute "${unsafe}" of <${node.tag}>` : `<${node.tag}>`;
    throw new JoltError('TPEINVAL', `Remove ${what}: unknown markup could run code.`);
  }
}

/** The form as one HTML page that needs nothing but its gateway. */
export function exportPage(root: ElementNode, options: ExportOptions): string {
  const { gateway, runtime, catalogue } = options;
  checkSafety(root, catalogue);
  const origins = new Set<string>();
  const form = mapElements(root, (node) => {
    if (node.tag !== 'jolt-session') return node;
    const addresses = gatewayAddresses(node.attributes.get('url')?.trim() || gateway);
    for (const address of addresses) origins.add(new URL(address).origin.replace('http', 'ws'));
    return withAttribute(node, 'url', addresses.join(' '));
  });
  const policy = [
    "default-src 'none'",
    `script-src '${runtime.hash}'`,
    "style-src 'unsafe-inline'",
    `connect-src ${[...origins].join(' ') || "'none'"}`,
    "base-uri 'none'",
    "form-action 'none'",
  ];
  return `<!doctype html>
<html lang="${escapeAttribute(root.attributes.get('lang') || 'en')}">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${escapeAttribute(policy.join('; '))}">
<title>${escapeText(root.attributes.get('label') || 'Form')}</title>
<style>${pageStyle}</style>
</head>
<body>
<main>
${printNode(form)}
</main>
<script>${runtime.code}</script>
</body>
</html>
`;
}
