import demo from '../../demo/jolt.config.js';

const manifest = '../../node_modules/@awesome.me/webawesome/dist/custom-elements.json';

export default {
  packages: demo.packages,
  libraries: [{ name: 'Web Awesome', manifest, script: 'library.js', tags: ['wa-input'] }],
};
