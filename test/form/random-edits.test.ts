import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import fc from 'fast-check';
import { readSentence, writeSentence } from '../../designer/properties/sentences.js';
import { Editor } from '../../designer/state/editor.js';
import { copiesFor, unresolvedIds, withTheirWires } from '../../src/form/copy.js';
import { insert, move, placeAfter, setAttribute } from '../../src/form/edits.js';
import { parseForm } from '../../src/form/parse.js';
import { printNode } from '../../src/form/print.js';
import { freshId, removeWithReferences, rename } from '../../src/form/references.js';
import { elementsOf, findById, idOf } from '../../src/form/tree.js';
import { catalogue } from '../support/catalogue.js';

const originals = ['transfer', 'open-account'].map((name) =>
  readFileSync(`demo/forms/${name}.html`, 'utf8'),
);
const untidy = `<!-- mine -->\r\n${originals[0].replaceAll('\n  ', '\r\n\t').replaceAll('"bank"', "'bank'")}`;
const isHolder = ({ tag }) => ['jolt-form', 'jolt-group', 'jolt-step'].includes(tag);

const edits = {
  label: (root, node, _, text) => setAttribute(root, node.key, 'label', text),
  rename: (root, node) =>
    idOf(node)
      ? rename(
          root,
          catalogue,
          node.key,
          freshId('renamed', (id) => findById(root, id)),
        )
      : root,
  move: (root, node, other) =>
    node.tag === 'option'
      ? root
      : move(root, [node.key], isHolder(other) ? { parent: other.key } : { parent: root.key }),
  duplicate: (root, node) =>
    node === root
      ? root
      : insert(
          root,
          placeAfter(root, node.key),
          copiesFor(root, catalogue, withTheirWires(root, [node])),
        ),
  remove: (root, node) => removeWithReferences(root, catalogue, [node.key]),
};

const steps = fc.array(
  fc.tuple(fc.constantFrom(...Object.keys(edits), 'undo', 'redo'), fc.nat(), fc.nat(), fc.string()),
  { maxLength: 25 },
);

test('any run of edits prints and parses alike, keeps ids sound, and undoes to the original bytes', () => {
  const holds = (original, run) => {
    const editor = new Editor(
      (root) => root,
      () => {},
    );
    editor.open(original);
    for (const [name, first, second, text] of run) {
      const nodes = elementsOf(editor.root);
      if (edits[name])
        editor.edit(
          edits[name](editor.root, nodes[first % nodes.length], nodes[second % nodes.length], text),
        );
      else editor[name]();
      assert.equal(printNode(parseForm(editor.markup).root), printNode(editor.root));
      const ids = elementsOf(editor.root).map(idOf).filter(Boolean);
      assert.equal(new Set(ids).size, ids.length);
      if (!run.some(([kind]) => kind === 'remove'))
        assert.deepEqual(unresolvedIds(editor.root, catalogue, [editor.root]), []);
    }
    const [last, undone] = [editor.markup, []];
    while (editor.canUndo) undone.push(editor.undo());
    assert.equal(editor.markup, original);
    undone.forEach(() => editor.redo());
    assert.equal(editor.markup, last);
  };
  fc.assert(fc.property(fc.constantFrom(...originals, untidy), steps, holds), {
    seed: 1,
    numRuns: 300,
  });
});

test('rename follows ids in expressions, but not text or a function of the same name', () => {
  const { root } = parseForm(
    `<jolt-label id="sum" compute="sum(sum) + 'sum' + summit"></jolt-label>`,
  );
  const renamed = rename(root, catalogue, findById(root, 'sum').key, 'total');
  assert.equal(findById(renamed, 'total').attributes.get('compute'), "sum(total) + 'sum' + summit");
});

test("a duplicate's inner wires go to the copies, and its outer ones to the originals", () => {
  const { root } =
    parseForm(`<jolt-group id="g"><jolt-button id="a"></jolt-button><jolt-label id="b"></jolt-label></jolt-group>
    <jolt-label id="c"></jolt-label><jolt-wire from="a" to="b"></jolt-wire><jolt-wire from="a" to="c"></jolt-wire>`);
  const [, ...wires] = copiesFor(root, catalogue, withTheirWires(root, [findById(root, 'g')]));
  assert.deepEqual(
    wires.map(({ attributes }) => [...attributes.values()]),
    [
      ['a2', 'b2'],
      ['a2', 'c'],
    ],
  );
});

test('a simple condition reads as a sentence and writes back the same', () => {
  for (const text of [
    "a == 'it\\'s' && b > 5 && !empty(c) && d",
    "a != b || !c || contains(d, '007') || empty(e)",
    'a < -5 && b >= -0.25',
  ]) {
    assert.equal(writeSentence(readSentence(text)), text);
  }
  for (const text of ['a + 1 > 2', 'a > 5 - 1', 'a > -b', 'a && b || c', 'a =='])
    assert.equal(readSentence(text), undefined);
});
