"""The baseline for nbody-service: the same Euler step in vectorised NumPy, with the simulations kept in memory."""

import json
import sys
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import numpy as np

simulations = {}


def advance(simulation, dt, steps):
    position, velocity, mass, physics = simulation
    for _ in range(steps):
        apart = position[:, None, :] - position[:, :, None]
        squared = np.einsum("kij,kij->ij", apart, apart) + physics["softening"]
        weight = mass / (squared * np.sqrt(squared))
        velocity += physics["gravity"] * dt * np.einsum("kij,ij->ki", apart, weight)
        position += dt * velocity


class Handler(BaseHTTPRequestHandler):
    protocol_version = "HTTP/1.1"
    disable_nagle_algorithm = True

    def do_POST(self):
        body = json.loads(self.rfile.read(int(self.headers["content-length"])))
        if self.path == "/simulations":
            columns = lambda *keys: np.array([[each[key] for each in body["bodies"]] for key in keys], dtype=float)
            key = str(len(simulations))
            position, velocity = columns("pos_x", "pos_y", "pos_z"), columns("vel_x", "vel_y", "vel_z")
            simulations[key] = (position, velocity, columns("mass")[0], body["physics"])
            self.answer({"id": key})
        else:
            advance(simulations[body["simulation_id"]], body["time_step"], body["num_steps"])
            self.answer({"status": "completed"})

    def do_GET(self):
        velocity = simulations[self.path.split("/")[2]][1]
        self.answer({"bodies": [{"vel_x": value} for value in velocity[0]]})

    def answer(self, value):
        text = json.dumps(value).encode()
        self.send_response(200)
        self.send_header("content-length", str(len(text)))
        self.end_headers()
        self.wfile.write(text)

    def log_message(self, *_):
        pass


ThreadingHTTPServer.request_queue_size = 64
server = ThreadingHTTPServer(("127.0.0.1", 0), Handler)
print(f"listening on http://127.0.0.1:{server.server_port}", file=sys.stderr, flush=True)
server.serve_forever()
