// What every page does. A page's own scripts are further modules, and may import from these.
import "./base/controls.js";
import "./base/dialogs.js";
import "./base/live-forms.js";
import "./base/requests.js";
import "./base/toasts.js";
