import { messageOf } from '../../model/errors.js';
import { evaluate } from '../../model/expression.js';
import { parseExpression } from '../../model/expression-syntax.js';
import { didYouMean, quote } from '../../model/wording.js';
import { hasAttribute, isExpression } from '../catalogue.js';
import { remove, setAttribute, update } from '../edits.js';
import { freshId, mapReferences, referencesOf } from '../references.js';
import { isKnownElement, isSafeAttribute } from '../safety.js';
import {
  attributeOf,
  type ElementNode,
  elementsOf,
  findById,
  idOf,
  parentOf,
  textIn,
} from '../tree.js';
import { findLoops, type Report } from './report.js';

/** What an export refuses: markup that we do not know to be harmless. */
export function checkSafety(report: Report, node: ElementNode): void {
  const { catalogue } = report.setting;
  if (!isKnownElement(node, catalogue)) {
    const message = `<${node.tag}> is not known, and could run code.${didYouMean(node.tag, catalogue.keys())}`;
    return report.error(node, message, {
      label: 'Remove it',
      apply: (root) => remove(root, [node.key]),
    });
  }
  for (const name of node.attributes.keys()) {
    if (isSafeAttribute(node, name, catalogue)) continue;
    const known = catalogue.get(node.tag)?.attributes.map((attribute) => attribute.name) ?? [];
    const message = `The attribute ${quote(name)} is not known here, and could run code.${didYouMean(name, known)}`;
    report.error(node, message, {
      label: 'Remove it',
      apply: (root) => setAttribute(root, node.key, name, undefined),
    });
  }
}

function checkReferences(report: Report, node: ElementNode): void {
  const { root, setting } = report;
  const { attributes = [] } = setting.catalogue.get(node.tag) ?? {};
  for (const [id, name] of referencesOf(node, setting.catalogue)) {
    const tags = attributes.find((attribute) => attribute.name === name)?.refers ?? ['*'];
    const fits = ({ tag }: ElementNode): boolean => tags.includes('*') || tags.includes(tag);
    const target = findById(root, id);
    if (target && fits(target)) continue;
    const message = target
      ? `${name}: ${id} is not a ${tags[0]!.slice(5)}.`
      : `${name}: no element has the id ${quote(id)}.`;
    report.misspelt(node, message, id, elementsOf(root).filter(fits).map(idOf), (tree, better) =>
      update(tree, node.key, (now) =>
        mapReferences(now, setting.catalogue, (used) => (used === id ? better : used)),
      ),
    );
  }
}

function checkValues(report: Report, node: ElementNode): void {
  for (const attribute of report.setting.catalogue.get(node.tag)?.attributes ?? []) {
    const { name, choices, type } = attribute;
    const value = node.attributes.get(name);
    if (!value) continue;
    if (choices && !choices.includes(value)) {
      const message = `${name}: ${quote(value)} is not one of ${choices.join(', ')}.`;
      report.misspelt(node, message, value, choices, (root, better) =>
        setAttribute(root, node.key, name, better),
      );
    }
    if (type === 'number' && isNaN(Number(value)))
      report.error(node, `${name}: ${quote(value)} is not a number.`);
    try {
      if (isExpression(attribute)) evaluate(parseExpression(value), () => null);
    } catch (error) {
      report.error(node, `${name}: ${messageOf(error)}`);
    }
  }
}

function checkNaming(report: Report, node: ElementNode): void {
  const { root, setting } = report;
  const entry = setting.catalogue.get(node.tag);
  const id = idOf(node);
  if (id && findById(root, id) !== node) {
    const apply = (tree: ElementNode): ElementNode =>
      setAttribute(
        tree,
        node.key,
        'id',
        freshId(id, (other) => findById(tree, other)),
      );
    report.error(node, `Another element has the id ${quote(id)}.`, {
      label: 'Give it its own',
      apply,
    });
  }
  if (entry?.parent && parentOf(root, node.key)?.tag !== entry.parent) {
    report.error(node, `<${node.tag}> belongs directly inside <${entry.parent}>.`);
  }
  const label = node.attributes.get('label') ?? attributeOf(node, 'field');
  const needsLabel = hasAttribute(entry, 'occurrence') || node.tag === 'jolt-step';
  const isMute = entry?.text ? !textIn(node).trim() : needsLabel && !label.trim();
  if (isMute && !node.attributes.has('aria-label'))
    report.warn(node, 'It has no label, so nobody can tell what it is for.');
}

export function checkMarkup(report: Report): void {
  const { root, setting } = report;
  for (const node of elementsOf(root)) {
    for (const check of [checkSafety, checkNaming, checkReferences, checkValues])
      check(report, node);
  }
  const inputsOf = (node: ElementNode): ElementNode[] =>
    referencesOf(node, setting.catalogue).flatMap(
      ([id, name]) => (name === 'compute' && findById(root, id)) || [],
    );
  for (const loop of findLoops(
    elementsOf(root).filter((node) => node.attributes.has('compute')),
    inputsOf,
  )) {
    report.error(loop[0]!, `These values form a loop: ${loop.map(idOf).join(' → ')}.`);
  }
}
