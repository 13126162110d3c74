// The types of bundle.js are those of its source.

export * as d3 from "../../../../../web/d3/parts.js";
