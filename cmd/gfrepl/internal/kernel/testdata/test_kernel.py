"""Drives the installed kernel with Jupyter's own client. .ci/jupyter runs it."""

import os
import signal
import unittest
from pathlib import Path

import jupyter_kernel_test
import nbformat
from jupyter_client.session import Session
from jupyter_client.utils import run_sync
from nbconvert.preprocessors import ExecutePreprocessor

NOTEBOOK = Path(__file__).parents[5] / "examples" / "notebook.ipynb"
PATIENCE = 60  # ends a test that hangs


class Kernel(jupyter_kernel_test.KernelTests):
    kernel_name = language_name = "gfrepl"
    file_extension = ".gf"
    code_hello_world = 'print("hello, world")'
    code_stderr = "0x53 ^ 0x02"
    completion_samples = [{"text": "hammi", "matches": {"hamming"}}]
    complete_code_samples = ["1 + 1", "fn f(n) {\n n\n}", "quit"]
    incomplete_code_samples = ["1 +", "for i in 1..3 {", "[1 0"]
    invalid_code_samples = ["(1 +)"]
    code_generate_error = "1/0"
    code_execute_result = [
        {"code": "factor(x^3 - 1)", "result": "(x + 1)(x^2 + x + 1)"},
        {"code": "x^2", "mime": "text/latex", "result": "$x^{2}$"},
    ]
    code_display_data = [{"code": "plot(golay(24))", "mime": "image/png"}]
    code_inspect_sample = "gcd"

    def until(self, kind):
        while True:
            message = run_sync(self.kc.iopub_channel.get_msg)(timeout=PATIENCE)
            if message["msg_type"] == kind:
                return message["content"]

    def reply(self):
        return self.get_non_kernel_info_reply(timeout=PATIENCE)["content"]

    def value(self, code):
        self.kc.execute(code)
        self.assertEqual(self.reply()["status"], "ok")
        return self.until("execute_result")["data"]["text/plain"]

    def test_interrupt_keeps_variables_and_skips_waiting_cells(self):
        self.addCleanup(self.km.interrupt_kernel)  # or a failure would leave the loop running
        for interrupt in (self.km.interrupt_kernel, lambda: self.km.signal_kernel(signal.SIGINT)):
            self.flush_channels()
            self.kc.execute("kept = 41\nwhile true {}")
            self.kc.execute("kept = 0")
            self.assertIn("loop", self.until("display_data")["data"]["text/plain"])
            self.assertTrue(self.kc.hb_channel.is_beating())
            interrupt()
            self.assertEqual(self.reply()["ename"], "Interrupted")
            self.assertEqual(self.reply()["status"], "aborted")
            self.assertEqual(self.value("kept + 1"), "42")

    def test_wrong_signature_is_dropped(self):
        self.flush_channels()
        self.assertEqual(self.value("signed = 1; signed"), "1")
        Session(key=os.urandom(16)).send(self.kc.shell_channel.socket, "execute_request", {"code": "signed = 2"})
        self.assertEqual(self.value("signed"), "1")

    def test_printed_lines_are_gathered(self):
        self.flush_channels()
        _, messages = self.execute_helper("for i in 1..5000 { print(i) }", timeout=PATIENCE)
        texts = [m["content"]["text"] for m in messages if m["msg_type"] == "stream"]
        self.assertEqual("".join(texts).split(), [str(i) for i in range(1, 5001)])
        self.assertLess(len(texts), 2500)


class Notebook(unittest.TestCase):
    def test_example_runs(self):
        notebook = nbformat.read(NOTEBOOK, as_version=4)
        ExecutePreprocessor(timeout=PATIENCE).preprocess(notebook)
        nbformat.validate(notebook)
        kinds = {kind for cell in notebook.cells for out in cell.get("outputs", []) for kind in out.get("data", {})}
        self.assertEqual(kinds, {"text/plain", "text/markdown", "text/latex", "image/png"})


if __name__ == "__main__":
    unittest.main()
