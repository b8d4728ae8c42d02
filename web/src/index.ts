import "./start.js";

export * from "./api.js";
