"""The kernel under jupyter_client's manager and under the console."""
import os
import sys
import unittest

import pexpect
from jupyter_client.manager import KernelManager

from support import ENDLESS, HOME


class OverTcp(unittest.TestCase):
    options = {}

    def setUp(self):
        self.manager = KernelManager(kernel_name="corec", **self.options)
        self.manager.start_kernel()
        self.addCleanup(lambda: self.manager.has_kernel and self.manager.shutdown_kernel(now=True))
        self.client = self.manager.client()
        self.client.start_channels()
        self.addCleanup(self.client.stop_channels)
        self.client.wait_for_ready(timeout=30)

    def run_cell(self, code, on_message=lambda message: None):
        """The result's text, or the error's name."""
        results = [None]

        def hook(message):
            on_message(message)
            if message["msg_type"] == "execute_result":
                results.append(message["content"]["data"]["text/plain"])

        reply = self.client.execute_interactive(code, timeout=30, allow_stdin=False, output_hook=hook)
        return reply["content"].get("ename", results[-1])

    def test_interrupt_keeps_the_session(self):
        def stop_at_progress(message):
            if message["msg_type"] == "update_display_data":
                self.assertTrue(self.client.hb_channel.is_beating())
                if message["content"]["data"]["text/plain"].startswith("Working"):
                    self.manager.interrupt_kernel()

        self.run_cell("kept = 7")
        self.assertEqual(self.run_cell(ENDLESS, stop_at_progress), "Interrupted")
        self.assertEqual(self.run_cell("kept"), "7")

    def test_run_all_stops_at_an_error(self):
        for code in ["1", "missing", "2", "3"]:
            self.client.execute(code)
        statuses = [self.client.get_shell_msg(timeout=30)["content"]["status"] for _ in range(4)]
        self.assertEqual(statuses, ["ok", "error", "aborted", "aborted"])

    def test_restart_forgets_the_session(self):
        self.run_cell("kept = 7")
        self.manager.restart_kernel()
        self.client.wait_for_ready(timeout=30)
        self.assertEqual(self.run_cell("kept"), "NameError")

    def test_shutdown_needs_no_force(self):
        process = self.manager.provisioner.process
        self.manager.shutdown_kernel()
        self.assertEqual(process.returncode, 0)


class OverIpc(OverTcp):
    options = {"transport": "ipc", "ip": str(HOME / "kernel")}


class Console(unittest.TestCase):
    def test_prints_results_and_errors(self):
        arguments = ["-m", "jupyter_console", "--kernel=corec", "--simple-prompt"]
        with pexpect.spawn(sys.executable, arguments, env=os.environ, encoding="utf-8", timeout=30) as console:
            for count, (code, shown) in enumerate([("fib()(30)", "832040"), ("missing", "NameError")], 1):
                console.expect_exact(f"In [{count}]")
                console.sendline(code)
                console.expect_exact(shown)
