import demo from '../../demo/jolt.config.js';
import { lab } from './lab.js';

export default { packages: [...demo.packages, lab], allowOrigins: ['*'] };
