// Three modules share one argv and one --verbose. This file declares none of their flags.
import { defineProgram, parse } from "zargs-ts";
import { engine } from "./engine.js";
import { graphics } from "./graphics.js";

defineProgram({
  name: "multi-module",
  version: "1.0.0",
  description: "A game whose modules each own their flags. It prints what each of them received.",
  examples: ["multi-module -v -r 2560x1440 --no-vsync --volume 30"],
});

// The engine reads its settings while the audio module, and so --volume, does not exist yet.
if (engine.get().logLevel === "debug") console.error("loading the audio module");
const { audio } = await import("./audio.js");

parse();
for (const [name, config] of Object.entries({ graphics, audio, engine })) {
  console.log(`${name}: ${JSON.stringify(config.get())}`);
}
