import 'jolt-forms/components/jolt-form.js';
import 'jolt-forms/components/jolt-session.js';
import 'jolt-forms/components/jolt-service.js';
import 'jolt-forms/components/jolt-text-field.js';
import 'jolt-forms/components/jolt-button.js';
import 'jolt-forms/components/jolt-label.js';
import 'jolt-forms/components/jolt-status.js';
import 'jolt-forms/locales/de.js';
import type { DataChangedEvent, ServiceReturnedEvent } from 'jolt-forms';
// This build of Vue has the template compiler, so the example needs no bundler plug-in.
import { createApp, ref, useTemplateRef } from 'vue/dist/vue.esm-bundler.js';

const app = createApp({
  setup() {
    const service = useTemplateRef<HTMLElementTagNameMap['jolt-service']>('service');
    const account = ref('10000');
    const history = ref<string[]>([]);
    return {
      account,
      history,
      edit: (event: DataChangedEvent) => (account.value = String(event.value ?? '')),
      record: (event: ServiceReturnedEvent) =>
        history.value.push(`${account.value}: ${event.getTextValue('SBALANCE')}`),
      next: () => (account.value = String(Number(account.value) + 1)),
      clear() {
        service.value?.clear();
        account.value = '';
      },
    };
  },
  template: `
    <jolt-form>
      <jolt-session url="http://localhost:8000" />
      <jolt-service ref="service" name="INQUIRY" @serviceReturned="record" />
      <jolt-text-field field="ACCOUNT_ID" label="Account" span="5" :value="account" @dataChanged="edit" />
      <jolt-button span="3" :disabled="!account">Look up</jolt-button>
      <jolt-label field="SBALANCE" label="Balance" span="4" />
      <jolt-status />
    </jolt-form>
    <button @click="next">Next account</button> <button @click="clear">Clear</button>
    <ul aria-label="History"><li v-for="line in history">{{ line }}</li></ul>`,
});
app.config.compilerOptions.isCustomElement = (tag) => tag.startsWith('jolt-');
app.mount('#app');
