import { resolve } from 'node:path';
import { build, type Plugin } from 'esbuild';
import { minify } from 'terser';
import { minifyTemplates } from './minify-templates.js';
import { internalNames, reusePrivateNames, shortenCssVariables } from './short-names.js';

const notice = '/*! Jolt Forms (MIT), with Lit (BSD-3-Clause, Copyright Google LLC) */';

const leanLit: Plugin = {
  name: 'lean-lit',
  setup(bundler) {
    const path = resolve('components/scripts/lean-lit.ts');
    bundler.onResolve({ filter: /^lit(\/decorators\.js)?$/ }, () => ({ path }));
  },
};

/** One script for a plain `<script src>`. Terser takes it a few per cent below what esbuild can. */
export async function minifyScript(source: string): Promise<string> {
  const { outputFiles, metafile } = await build({
    stdin: { contents: source, resolveDir: '.' },
    bundle: true,
    minifySyntax: true,
    target: 'es2022',
    legalComments: 'none',
    logLevel: 'warning',
    plugins: [leanLit, minifyTemplates],
    metafile: true,
    write: false,
  });
  const bundled = outputFiles[0]!.text;
  const regex = internalNames(Object.keys(metafile.inputs), bundled);
  const { code } = await minify(bundled, {
    ecma: 2020,
    compress: { passes: 2, pure_getters: true, unsafe_arrows: true, inline: 1 },
    mangle: { properties: { regex } },
    format: { ascii_only: true, preamble: notice },
  });
  return shortenCssVariables(reusePrivateNames(code!));
}
