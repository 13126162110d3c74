// The parts of D3 that the search view uses. After a change, run "npm run bundle".

export { hierarchy, tree } from "d3-hierarchy";
export { select } from "d3-selection";
export { zoom, zoomIdentity, zoomTransform } from "d3-zoom";
