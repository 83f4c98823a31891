export { toEnvExample } from "./env-example.js";
export { toJsonSchema } from "./json-schema.js";
export { toMan } from "./man.js";
export { toMarkdown } from "./markdown.js";
