// Each line that ends in a code must fail with that code, and no other line may fail.
import 'jolt-forms';
import type {} from 'jolt-forms/react';

document.createElement('jolt-service').callServise(); // TS2551
document.createElement('jolt-session').loggedOn = true; // TS2540
document.addEventListener('dataChanged', (event) => event.output); // TS2339

export const unknownTag = <jolt-textfield />; // TS2339
export const unknownAttribute = <jolt-button feild="A" />; // TS2322
export const wrongType = <jolt-text-field span="wide" />; // TS2322
export const wrongChoice = <jolt-service auto-call="sometimes" />; // TS2322
export const readOnly = <jolt-session loggedOn />; // TS2322
export const wrongEvent = <jolt-form onserviceFailed={(event) => event.field} />; // TS2339
export const wrongDesigner = <jolt-designer value={1} />; // TS2322
