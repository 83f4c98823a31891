import { defineProgram } from "zargs-ts";

defineProgram({
  name: "nbody-cli",
  version: "1.0.0",
  description: "Simulates bodies that attract each other, by summing the pull of every pair.",
  envPrefix: "NBODY",
  configFile: true,
  printConfig: true,
  completion: true,
  examples: [
    "nbody-cli --preset figure-eight --plot eight.svg",
    "nbody-cli -n 2000 --steps 50 --report energy,virial -o cluster.json",
    "nbody-cli -i cluster.json --steps 50 --format csv",
    "nbody-cli -i moon.csv --dt 600 --duration 2592000  # 30 days, in SI units",
  ],
});
