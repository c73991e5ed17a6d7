import 'survey-core/survey-core.fontless.css';
import 'survey-creator-core/survey-creator-core.fontless.css';
import { SurveyCreator } from 'survey-creator-js';
import { surveySchema } from '../../shared/schemas.js';

let creator;
const question = (index) => creator.survey.getAllQuestions()[index];

export const lazy = true; // the creator renders rows lazily by default
export function mount(host, fields) {
  creator = new SurveyCreator({ showThemeTab: true, showTranslationTab: true });
  creator.JSON = surveySchema(fields);
  creator.render(host);
}
export const labels = () => document.querySelectorAll('.svc-question__content .sd-question__title');
// A toolbox click inserts after the selected question; field index - 1 is already selected.
export const add = () => creator.clickToolboxItem({ type: 'text' });
export const select = (index) => creator.selectElement(question(index));
export const rename = (index, text) => {
  question(index).title = text;
};
