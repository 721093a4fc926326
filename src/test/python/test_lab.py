"""Uses `dyngal lab` in Chromium as a reader would, in the classic notebook that Debian ships."""

import json
import os
import re
import shutil
import subprocess
import sys
import time
import urllib.error
import urllib.request
from importlib.util import find_spec

import nbformat
from nbconvert import HTMLExporter

from support import ENDLESS_RUN, HANG_SECONDS, LAUNCHER, PROJECT, ScratchTest

CHROMIUM_OPTIONS = [
    "--headless",
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--window-size=1200,1400",
    # The page has to work offline.
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
]


class LabTest(ScratchTest):
    def setUp(self):
        super().setUp()
        self.need(
            find_spec("selenium") and shutil.which("chromedriver"),
            "Selenium and Chromium",
        )
        self.need(
            find_spec("notebook") and not find_spec("jupyterlab"),
            "the classic notebook",
        )
        self.server = self.start_lab()
        self.browser = self.start_browser()

    def start_lab(self):
        # A user's own settings must not open the server up.
        settings = {"NotebookApp": {"token": ""}}
        (self.folder / "jupyter_notebook_config.json").write_text(json.dumps(settings))
        log = self.folder / "lab.log"
        folder = str(self.folder)
        with open(log, "wb") as stream:
            lab = subprocess.Popen(
                [LAUNCHER, "lab", "--no-browser"],
                cwd=folder,
                stderr=stream,
                stdin=subprocess.DEVNULL,
                env={
                    **os.environ,
                    "DYNGAL_PYTHON": sys.executable,
                    "DYNGAL_RESULTS": folder,
                    "JUPYTER_CONFIG_DIR": folder,
                    "JUPYTER_DATA_DIR": folder,
                },
            )
        self.addCleanup(lab.wait, HANG_SECONDS)
        self.addCleanup(lab.terminate)
        address = r"(http://127\.0\.0\.1:\d+)/\?token=(\w+)"
        return self.until(lambda: re.search(address, log.read_text()), "the server")

    def start_browser(self):
        from selenium import webdriver
        from selenium.webdriver.chrome.service import Service

        options = webdriver.ChromeOptions()
        as_root = ["--no-sandbox"] if os.geteuid() == 0 else []
        for option in CHROMIUM_OPTIONS + as_root:
            options.add_argument(option)
        browser = webdriver.Chrome(
            service=Service(shutil.which("chromedriver")), options=options
        )
        self.addCleanup(browser.quit)
        browser.set_script_timeout(HANG_SECONDS)
        return browser

    def until(self, condition, what):
        deadline = time.monotonic() + HANG_SECONDS
        while time.monotonic() < deadline:
            if found := condition():
                return found
            time.sleep(0.1)
        self.fail(f"gave up waiting for {what}")

    def script(self, code, *arguments):
        return self.browser.execute_script(code, *arguments)

    def find(self, selector):
        return self.browser.find_elements("css selector", selector)

    def wait_for_cells(self):
        self.until(
            lambda: self.script("return !$('.cell.running').length"), "the cells"
        )

    def run_new_cell(self, code):
        self.script(
            "const cell = Jupyter.notebook.insert_cell_at_bottom('code');"
            "cell.set_text(arguments[0]); cell.execute();",
            code,
        )

    def last_output(self):
        return self.script("return $('.cell:last .output').text()")

    def photograph(self, name, scroll=1e6):
        self.script("$('#site').scrollTop(arguments[0])", scroll)
        self.browser.save_screenshot(str(PROJECT / "target" / f"lab-{name}.png"))

    def test_first_notebook_runs_and_a_long_run_can_be_stopped(self):
        base, token = self.server.groups()
        direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
        with self.assertRaises(urllib.error.HTTPError) as without_token:
            direct.open(f"{base}/api/contents", timeout=HANG_SECONDS)
        self.assertEqual(without_token.exception.code, 403)

        self.browser.get(
            f"{base}/notebooks/notebooks/01-start-here.ipynb?token={token}"
        )
        self.until(
            lambda: self.find("#kernel_indicator_icon.kernel_idle_icon"), "the kernel"
        )
        self.script(
            "Jupyter.notebook.set_autosave_interval(0);"
            "Jupyter.notebook.clear_all_output(); Jupyter.notebook.execute_all_cells();"
        )
        self.wait_for_cells()
        self.until(
            lambda: self.find(".text_cell .MathJax .math, .text_cell .mjx-math"),
            "formulas",
        )
        self.photograph("start", scroll=0)
        self.assertEqual([error.text for error in self.find(".output_error")], [])
        self.assertEqual(self.find("progress"), [])
        self.assertGreater(
            self.find(".output_png img")[0].get_property("naturalWidth"), 300
        )
        self.assertIn(
            "holds", self.find(".output_html table")[-1].get_property("textContent")
        )

        self.run_new_cell(ENDLESS_RUN)
        self.until(lambda: "left" in self.last_output(), "the progress bar")
        self.until(lambda: self.script("return $('.cell:last img').length"), "the plot")
        self.photograph("running")
        self.assertEqual(len(self.find("progress")), 1)
        self.assertEqual(self.script("return $('.cell:last img').length"), 1)
        self.find("[data-jupyter-action='jupyter-notebook:interrupt-kernel']")[
            0
        ].click()
        self.until(lambda: "Run.lastStopped()" in self.last_output(), "the stop")
        self.photograph("stopped")
        self.assertEqual(self.find("progress"), [])

        self.run_new_cell(
            "var part = Run.lastStopped();"
            '"went on by " + (part.runUntil(part.time() + 0.0095).step() - part.step())'
        )
        self.wait_for_cells()
        self.assertIn("went on by 10", self.last_output())

        self.check_help_and_arrays()
        self.check_slider_here_and_exported()

    def check_help_and_arrays(self):
        from selenium.webdriver import ActionChains, Keys

        self.run_new_cell("new double[] {1, 2.5}")
        self.wait_for_cells()
        self.assertIn("[1, 2.5]", self.last_output())
        self.script(
            "const cell = Jupyter.notebook.insert_cell_at_bottom('code');"
            "cell.set_text('endless.snapshotsEvery('); cell.focus_editor();"
            "cell.code_mirror.execCommand('goDocEnd');"
        )
        keys = ActionChains(self.browser).key_down(Keys.SHIFT).send_keys(Keys.TAB)
        keys.key_up(Keys.SHIFT).perform()
        tip = self.until(lambda: self.script("return $('#tooltip pre').text()"), "help")
        self.assertIn("not in steps", tip)

    def check_slider_here_and_exported(self):
        self.slide()
        # The classic notebook does not give new cells the ids that the format asks for.
        notebook = nbformat.reads(
            self.script(
                "const notebook = Jupyter.notebook.toJSON();"
                "notebook.cells.forEach((cell, i) => cell.id = 'cell' + i);"
                "return JSON.stringify(notebook);"
            ),
            4,
        )
        page = self.folder / "exported.html"
        page.write_text(HTMLExporter().from_notebook_node(notebook)[0], "utf-8")
        self.script("window.onbeforeunload = null")
        self.browser.get(page.as_uri())
        self.slide()

    def slide(self):
        from selenium.webdriver import Keys

        slider = self.find("input[aria-label=frame]")[0]
        picture = slider.find_element("xpath", "../img")
        seen = {picture.get_property("src")}
        for _ in range(3):
            slider.send_keys(Keys.ARROW_RIGHT)
            seen.add(picture.get_property("src"))
        self.assertEqual(len(seen), 4)
        slider.find_element("xpath", "../button").click()
        self.until(lambda: picture.get_property("src") not in seen, "the film")
