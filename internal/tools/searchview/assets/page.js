// Starts the page that "leda run --trace-html" writes.

import { byId } from "./dom.js";
import { SearchView } from "./view.js";

const pageView = new SearchView(byId("view", HTMLElement), JSON.parse(byId("recording", HTMLScriptElement).text));
document.addEventListener("keydown", (event) => pageView.handleKey(event));
