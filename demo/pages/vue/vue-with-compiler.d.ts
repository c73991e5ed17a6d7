// Vue declares no types for this build.
declare module 'vue/dist/vue.esm-bundler.js' {
  export * from 'vue';
}
