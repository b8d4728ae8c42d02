import "./start.js";

export * from "../standin.js";
