import { lab } from './lab.js';

export default { packages: [lab] };
