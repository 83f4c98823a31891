// The `zargs-ts/values` entry: functions for a field's `parse`. It imports nothing from the main entry.

export { byteSize } from "./byte-size.js";
export { duration } from "./duration.js";
export { url } from "./url.js";
