import { run } from "zargs-ts";
import "./serve.js";

await run();
