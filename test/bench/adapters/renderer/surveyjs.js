import { Model } from 'survey-renderer';
import { surveySchema } from '../../shared/schemas.js';

let survey;
export function mount(host, fields, settings = {}) {
  survey = Object.assign(new Model(surveySchema(fields)), settings);
  survey.render(host);
}
export const control = (index) => document.querySelectorAll('input.sd-text, .sd-dropdown')[index];
export const isOpen = () =>
  document.querySelector('.sv-popup [role=option]')?.checkVisibility({ visibilityProperty: true });
export const value = (name) => survey.getValue(name);
