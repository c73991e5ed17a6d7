import assert from 'node:assert/strict';
import {
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  realpathSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { createRequire, isBuiltin } from 'node:module';
import { dirname, join, relative } from 'node:path';
import { before, describe, test } from 'node:test';
import { build } from 'esbuild';
import ts from 'typescript';
import { installInEmptyFolder, pack, run } from './installed.js';

describe('a project that uses the package', () => {
  let folder, installed, tags;
  before(async () => {
    folder = await installInEmptyFolder(await pack());
    installed = join(folder, 'node_modules/jolt-forms');
    const manifest = createRequire(join(folder, 'index.js'))('jolt-forms/custom-elements.json');
    tags = manifest.modules.flatMap(({ declarations }) =>
      declarations.flatMap(({ tagName }) => tagName ?? []),
    );
    assert.ok(tags.includes('jolt-form'));
    // What such a project would have installed for itself.
    for (const name of ['@types/react', '@types/react-dom', '@types/node', 'vue']) {
      const link = join(folder, 'node_modules', name);
      if (existsSync(link)) continue;
      mkdirSync(dirname(link), { recursive: true });
      symlinkSync(realpathSync(join('node_modules', name)), link, 'junction');
    }
    cpSync('test/package/consumer', join(folder, 'app'), { recursive: true });
    writeFileSync(join(folder, 'app/package.json'), '{ "type": "module" }');
    cpSync(join(installed, 'demo/pages'), join(folder, 'app/pages'), { recursive: true });
  });

  const bundle = async (contents) => {
    const { outputFiles } = await build({
      stdin: { contents, resolveDir: folder },
      bundle: true,
      format: 'esm',
      write: false,
      logLevel: 'silent',
    });
    return outputFiles[0].text;
  };

  test('imports every module in Node, where there is no DOM', async () => {
    const entries = [
      '',
      '/client',
      '/gateway',
      '/designer',
      '/messages',
      '/locales/ja.js',
      ...tags.map((tag) => `/components/${tag}.js`),
    ];
    const script = entries.map((entry) => `await import('jolt-forms${entry}');`).join('');
    const printed = await run(
      folder,
      process.execPath,
      '--input-type=module',
      '--eval',
      `${script} console.log(typeof document)`,
    );
    assert.equal(printed, 'undefined\n');
  });

  test('finds the scripts and the manifest', () => {
    const { resolve } = createRequire(join(folder, 'index.js'));
    for (const file of [
      'jolt.js',
      'jolt-core.js',
      'jolt-de.js',
      'designer/jolt-designer.js',
      'custom-elements.json',
    ])
      assert.equal(resolve(`jolt-forms/dist/${file}`), join(installed, 'dist', file));
  });

  test('keeps what a bare import defines, and drops an unused client', async () => {
    const everything = await bundle("import 'jolt-forms'");
    for (const tag of tags) {
      assert.ok(everything.includes(`define("${tag}"`), tag);
      assert.ok(
        (await bundle(`import 'jolt-forms/components/${tag}.js'`)).includes(`define("${tag}"`),
        tag,
      );
    }
    assert.ok((await bundle("import 'jolt-forms/designer'")).includes('define("jolt-designer"'));
    assert.ok((await bundle("import 'jolt-forms/dist/jolt-core.js'")).includes('"jolt-form"'));
    assert.ok((await bundle("import 'jolt-forms/locales/de.js'")).includes('keine ganze Zahl'));
    assert.ok(
      !(await bundle("import 'jolt-forms/components/jolt-label.js'")).includes(
        'define("jolt-table"',
      ),
    );
    assert.equal(await bundle("import 'jolt-forms/client'"), '');
  });

  test('installs just the packages that the modules import', () => {
    const imported = ['browser', 'node']
      .flatMap((name) =>
        readdirSync(join(installed, 'dist', name), { recursive: true }).map((file) =>
          join(installed, 'dist', name, file),
        ),
      )
      .filter((file) => file.endsWith('.js'))
      .flatMap((file) => ts.preProcessFile(readFileSync(file, 'utf8'), true, true).importedFiles)
      .filter(({ fileName }) => !fileName.startsWith('.') && !isBuiltin(fileName))
      .map(({ fileName }) => /^(@[^/]+\/)?[^/]+/.exec(fileName)[0]);
    const forDeclarations = ['custom-elements-manifest'];
    const { dependencies } = JSON.parse(readFileSync(join(installed, 'package.json'), 'utf8'));
    assert.deepEqual(
      Object.keys(dependencies).sort(),
      [...new Set([...imported, ...forDeclarations])].sort(),
    );
  });

  /** Compiles `names`, and our declarations with them. A comment such as `// TS2322` is an error to expect. */
  function checkTypes(names, options) {
    const files = names.map((name) => join(folder, 'app', name));
    const place = (file, line, code) => `${relative(folder, file)}:${line + 1} TS${code}`;
    const expected = files.flatMap((file) =>
      readFileSync(file, 'utf8')
        .split('\n')
        .flatMap(
          (text, line) =>
            /\/\/ TS(\d+)$/
              .exec(text)
              ?.slice(1)
              .map((code) => place(file, line, code)) ?? [],
        ),
    );
    const settings = { target: 'es2022', jsx: 'react-jsx', strict: true, noEmit: true, ...options };
    const program = ts.createProgram(
      files,
      ts.convertCompilerOptionsFromJson(settings, join(folder, 'app')).options,
    );
    const errors = program
      .getSourceFiles()
      .filter(({ fileName }) =>
        [installed, join(folder, 'app')].some((root) => join(fileName).startsWith(root)),
      )
      .flatMap((file) => [
        ...program.getSyntacticDiagnostics(file),
        ...program.getSemanticDiagnostics(file),
      ]);
    const found = errors.map(({ file, start, code }) =>
      place(file.fileName, file.getLineAndCharacterOfPosition(start).line, code),
    );
    const explained = errors.map(
      ({ messageText }, index) =>
        `${found[index]} ${ts.flattenDiagnosticMessageText(messageText, ' ')}`,
    );
    assert.deepEqual(found.sort(), expected.sort(), explained.join('\n') || 'Nothing failed.');
  }

  test('has types for tags, events and JSX that refuse wrong uses', () => {
    const examples = [
      'pages/react/app.tsx',
      'pages/vue/app.ts',
      'pages/vue/vue-with-compiler.d.ts',
    ];
    checkTypes(['right.tsx', 'wrong.tsx', ...examples], { module: 'preserve' });
  });

  test('has types for the client, the gateway and the project of jolt init in Node', () => {
    cpSync(join(installed, 'templates/project'), join(folder, 'app/project'), { recursive: true });
    checkTypes(['server.ts', 'project/jolt.config.ts'], {
      module: 'nodenext',
      types: ['node'],
      typeRoots: ['../node_modules/@types'],
    });
  });
});
