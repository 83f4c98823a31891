// This module keeps its options apart from its defaults, in `meta`.
import { defineConfig } from "zargs-ts";

export const graphics = defineConfig({
  name: "graphics",
  defaults: { resolution: "1920x1080", fullscreen: false, vsync: true, verbose: false },
  meta: {
    resolution: { short: "r", help: "Screen resolution", placeholder: "WxH" },
    fullscreen: { short: "f", help: "Fill the screen" },
    vsync: { help: "Wait for the display between frames" },
  },
});
