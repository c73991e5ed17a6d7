// The folder `jolt` is a copy of the package's `dist/designer`.
import './jolt/jolt-designer.js';

const blankForm = `<jolt-form version="1" label="Customer desk">
</jolt-form>
`;

const designer = document.querySelector('jolt-designer');
const save = document.getElementById('save');

function showSaved(isSaved) {
  save.disabled = isSaved;
  document.getElementById('state').textContent = isSaved ? 'No unsaved changes' : 'Edited';
}

// The application owns the form. A real one would keep it on its server.
designer.value = localStorage.getItem('back-office-form') ?? blankForm;
showSaved(true);

designer.addEventListener('change', () => showSaved(false));
save.addEventListener('click', () => {
  localStorage.setItem('back-office-form', designer.value);
  showSaved(true);
});
