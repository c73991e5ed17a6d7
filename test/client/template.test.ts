import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { parseFragment } from 'parse5';
import { JoltMessage, JoltTemplate } from '../../src/client/node.js';

const render = (source, ...dataSets) => new JoltTemplate(source).render(...dataSets);

test('a placeholder takes its occurrence from the first data set with the field', () => {
  const definition = { params: [{ name: 'C', type: 'string', access: 'out', count: 1 }] };
  const sets = [
    { A: [0, false] },
    { A: [1, 2, 3], g: { x: 'y' } },
    new JoltMessage(definition, 'out', { C: 'c' }),
  ];
  const source = '<%=A%>|<%= A[1] %>|<%=A[2]%>|<%=g.x%>|<%=C[0]%>|<%=constructor%>';
  assert.equal(render(source, ...sets), '0|false||y|c|');
  assert.throws(() => render('\n<%=g%>', ...sets), /line 2: g is a group/);
});

test('for repeats over occurrences, and if tests one', () => {
  const source = '<table><%for A%><tr><td><%=A[i]%><%if B[i]%>!<%end%></td></tr><%end%></table>';
  assert.equal(
    render(source, { A: ['x', 'y'], B: ['', 0] }),
    '<table><tr><td>x</td></tr><tr><td>y!</td></tr></table>',
  );
  assert.equal(render(source, {}), '<table></table>');
});

test('any text reads back as the same text, in content, attributes and addresses', () => {
  const template = new JoltTemplate(
    `<a title="<%=X%>" id='<%=X%>' href="/find?q=<%=X%>"><%=X%></a><textarea><%=X%></textarea>`,
  );
  const unit = fc.constantFrom(...'<>"\'&#=/\\ \n%é😀', '</textarea>', '<%=X%>', '&amp;', '$&');
  fc.assert(
    fc.property(fc.string({ unit, minLength: 1 }), (X) => {
      const [link, area, ...rest] = parseFragment(template.render({ X })).childNodes;
      const [title, id, href] = link.attrs.map(({ value }) => value);
      const query = new URL(href, 'http://localhost').searchParams.get('q');
      const texts = [...link.childNodes, ...area.childNodes].map(({ value }) => value);
      assert.deepEqual([title, id, query, ...texts, ...rest], [X, X, X, X, X]);
    }),
  );
});

test('a value stays within its segment of a path', () => {
  const source = '<a href="/accounts/<%=X%>/close">';
  assert.equal(render(source, { X: '../a\ud800' }), '<a href="/accounts/..%2Fa%EF%BF%BD/close">');
  assert.throws(() => render(source, { X: '..' }), /cannot be part of a path/);
});

test('what escaping cannot make safe, or is malformed, is refused with its line', () => {
  for (const [source, problem] of [
    ['<script>let x = "<%=X%>"</script>', /inside <script>/],
    ['<svg><script><%=X%></script></svg>', /inside <script>/],
    ['<style><%=X%></style>', /inside <style>/],
    ['<p onclick="go(\'<%=X%>\')">', /attribute onclick/],
    ['<p style="color: <%=X%>">', /attribute style/],
    ['<noscript><p title=<%=X%>></noscript>', /without quotes/],
    ['<p <%=X%>>', /inside a tag/],
    ['<p <%if X%>hidden<%end%>>', /inside a tag/],
    ['<<%=X%>>', /name of a tag/],
    ['<title></ti<%=X%>></title>', /name of a tag/],
    ['<!-- <%=X%> -->', /comment/],
    ['<!--<%=X%>-->', /comment/],
    ['<a href="<%=X%>">', /choose the site/],
    ['<a href="/<%=X%>/<%=Y%>">', /choose the site/],
    ['<a href="https://bank<%=X%>">', /choose the site/],
    ['<a href="javascript:go/<%=X%>">', /choose the site/],
    ['<script src="/js/<%=X%>"></script>', /attribute of <script>/],
    ['<iframe srcdoc="<%=X%>"></iframe>', /attribute of <iframe>/],
    ['<p title="<%if X%>"><%end%>', /between elements/],
    ['<svg><%if X%></svg><%end%>', /same SVG/],
    ['<%=X[i]%>', /outside <%for/],
    ['<%=alert(1)%>', /not understood/],
    ['<%=X', /has no %>/],
    ['<%for X%>', /has no <%end%>/],
    ['<%end%>', /to end/],
  ]) {
    const load = () => new JoltTemplate(`<p><%=\nA%>\r\n${source}`, 'page.html');
    assert.throws(load, { message: /^page\.html, line 3: / }, source);
    assert.throws(load, problem, source);
  }
});

test('a file gives the same page however it was saved', () => {
  const source = '<p>é <%=X%></p>';
  const wide = () => Buffer.from(`\ufeff${source}`, 'utf16le');
  for (const bytes of [
    Buffer.from(source),
    Buffer.from(`\ufeff${source}`),
    wide(),
    wide().swap16(),
  ]) {
    assert.equal(render(bytes, { X: 1 }), '<p>é 1</p>');
  }
  assert.throws(() => render(Buffer.from(source, 'latin1')), /Save it as UTF-8/);
});
