// The plain all-pairs loop, with the same Euler step as nbody-cli. Arguments: bodies, steps, dt, softening.
// Reads x y z vx vy vz mass for each body. Prints the milliseconds that the steps took, then each body's vx.
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#define MOST 4096
static double x[MOST], y[MOST], z[MOST], vx[MOST], vy[MOST], vz[MOST], mass[MOST];

static double now(void) {
  struct timespec t;
  clock_gettime(CLOCK_MONOTONIC, &t);
  return t.tv_sec * 1e3 + t.tv_nsec / 1e6;
}

int main(int argc, char **argv) {
  if (argc != 5) return 2;
  int n = atoi(argv[1]), steps = atoi(argv[2]);
  double dt = atof(argv[3]), softening = atof(argv[4]);
  if (n > MOST || softening <= 0) return 2;
  for (int i = 0; i < n; i++) {
    if (scanf("%lf %lf %lf %lf %lf %lf %lf", x + i, y + i, z + i, vx + i, vy + i, vz + i, mass + i) != 7) return 2;
  }
  double began = now();
  for (int step = 0; step < steps; step++) {
    for (int i = 0; i < n; i++) {
      double ax = 0, ay = 0, az = 0;
      // With softening a body's pull on itself is zero, so the loop needs no branch.
      for (int j = 0; j < n; j++) {
        double dx = x[j] - x[i], dy = y[j] - y[i], dz = z[j] - z[i];
        double squared = dx * dx + dy * dy + dz * dz + softening;
        double pull = mass[j] / (squared * sqrt(squared));
        ax += dx * pull;
        ay += dy * pull;
        az += dz * pull;
      }
      vx[i] += ax * dt;
      vy[i] += ay * dt;
      vz[i] += az * dt;
    }
    for (int i = 0; i < n; i++) {
      x[i] += vx[i] * dt;
      y[i] += vy[i] * dt;
      z[i] += vz[i] * dt;
    }
  }
  printf("%f\n", now() - began);
  for (int i = 0; i < n; i++) printf("%.17g\n", vx[i]);
  return 0;
}
