"""The launcher and `pleth lab`, with a real JupyterLab."""

import http.client
import json
import os
import re
import socket
import subprocess
import tempfile
import time
import unittest
from pathlib import Path

PLETH = Path(__file__).resolve().parents[4] / "pleth"


def get(port: int, path: str) -> tuple[int, bytes]:
    # Jupyter prints its address just before it listens.
    for _ in range(300):
        with socket.socket() as probe:
            if probe.connect_ex(("127.0.0.1", port)) == 0:
                break
        time.sleep(0.1)
    connection = http.client.HTTPConnection("127.0.0.1", port, timeout=30)
    try:
        connection.request("GET", path)
        response = connection.getresponse()
        return response.status, response.read()
    finally:
        connection.close()


class Lab(unittest.TestCase):
    def setUp(self) -> None:
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def test_launcher_works_through_a_link_from_another_folder(self) -> None:
        (self.folder / "a link").symlink_to(os.path.relpath(PLETH, self.folder.resolve()))
        ran = subprocess.run(
            ["./a link", "--version"], cwd=self.folder, capture_output=True, text=True, check=True
        )
        self.assertRegex(ran.stdout, r"\APleth \d.*\n\Z")

    def test_token_stays_on_though_the_user_switched_it_off_and_the_kernel_is_ready(self) -> None:
        settings = {"IdentityProvider": {"token": ""}, "ServerApp": {"token": ""}}
        (self.folder / "jupyter_server_config.json").write_text(json.dumps(settings))
        with socket.create_server(("127.0.0.1", 0)) as free:
            port = free.getsockname()[1]
        private = dict.fromkeys(
            ["JUPYTER_CONFIG_DIR", "JUPYTER_DATA_DIR", "XDG_CACHE_HOME"], str(self.folder)
        )
        with subprocess.Popen(
            [PLETH, "lab", "--no-browser", f"--port={port}", self.folder],
            env=os.environ | private | {"JUPYTER_PATH": ""},
            stdin=subprocess.DEVNULL,
            stderr=subprocess.PIPE,
            text=True,
        ) as lab:
            try:
                assert lab.stderr
                address = next(
                    line for line in lab.stderr if re.search(rf"http://.*:{port}/", line)
                )
                self.assertRegex(address, r"//127\.0\.0\.1:\d+/lab\?token=\w{32}")
                self.assertEqual(get(port, "/api/kernelspecs")[0], 403)
                kernels = json.loads(
                    get(port, "/api/kernelspecs?" + address.split("?")[1].strip())[1]
                )
                self.assertEqual(kernels["default"], "pleth")
                self.assertIn("pleth", kernels["kernelspecs"])
            finally:
                lab.terminate()
