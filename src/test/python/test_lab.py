"""Uses `dyngal lab` in Chromium as a reader would, in the classic notebook that Debian ships."""

import copy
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
from unittest import mock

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
    "--window-size=1280,1400",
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
        # The classic notebook gives a new cell no id, and then does not trust the saved file.
        self.script(
            "const cell = Jupyter.notebook.insert_cell_at_bottom('code');"
            "cell.id = cell.cell_id; cell.set_text(arguments[0]); cell.execute();",
            code,
        )

    def last_output(self):
        return self.script("return $('.cell:last .output').prop('innerText')")

    def photograph(self, name, scroll=1e6):
        self.script("$('#site').scrollTop(arguments[0])", scroll)
        self.browser.save_screenshot(str(PROJECT / "target" / f"lab-{name}.png"))

    def test_first_notebook_runs_and_a_long_run_can_be_stopped(self):
        base, token = self.server.groups()
        direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
        with self.assertRaises(urllib.error.HTTPError) as without_token:
            direct.open(f"{base}/api/contents", timeout=HANG_SECONDS)
        self.assertEqual(without_token.exception.code, 403)

        # A copy, since it will be saved.
        saved = shutil.copy(
            PROJECT / "notebooks/01-start-here.ipynb", PROJECT / "target"
        )
        self.addCleanup(os.remove, saved)
        self.browser.get(f"{base}/notebooks/target/01-start-here.ipynb?token={token}")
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
        self.check_bar_moves_after_reload()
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
        notebook = self.check_slider_here_and_exported()
        self.check_sanitised_export(notebook)
        self.check_results_pages(notebook)

    def check_bar_moves_after_reload(self):
        self.browser.execute_async_script(
            "Jupyter.notebook.save_notebook().then(() => arguments[0]());"
        )
        self.script("window.onbeforeunload = null")
        self.browser.refresh()
        self.until(lambda: self.find("progress"), "the saved bar")
        drawn = "progress, .cell:last-child img"
        saved = set(self.find(drawn))
        self.until(lambda: saved.isdisjoint(self.find(drawn)), "new drawings")
        self.until(
            lambda: self.script("return Jupyter.notebook.kernel?.is_connected()"),
            "the kernel",
        )

    def check_help_and_arrays(self):
        from selenium.webdriver import ActionChains, Keys

        self.run_new_cell("new double[] {1, 2.5}")
        self.wait_for_cells()
        self.assertIn("[1, 2.5]", self.last_output())
        self.script(
            "const cell = Jupyter.notebook.insert_cell_at_bottom('code');"
            "cell.id = 'help'; cell.set_text('endless.snapshotsEvery('); cell.focus_editor();"
            "cell.code_mirror.execCommand('goDocEnd');"
        )
        keys = ActionChains(self.browser).key_down(Keys.SHIFT).send_keys(Keys.TAB)
        keys.key_up(Keys.SHIFT).perform()
        tip = self.until(lambda: self.script("return $('#tooltip pre').text()"), "help")
        self.assertIn("not in steps", tip)

    def check_slider_here_and_exported(self):
        self.slide()
        notebook = nbformat.reads(
            self.script("return JSON.stringify(Jupyter.notebook.toJSON())"), 4
        )
        self.script("window.onbeforeunload = null")
        self.open(HTMLExporter().from_notebook_node(notebook)[0])
        self.slide()
        return notebook

    def open(self, html):
        page = self.folder / "exported.html"
        page.write_text(html, "utf-8")
        self.browser.get(page.as_uri())

    def check_sanitised_export(self, notebook):
        """JupyterLab's export drops scripts, and the pictures in HTML."""
        notebook = copy.deepcopy(notebook)
        notebook.cells = [cell for cell in notebook.cells if "outputs" in cell]
        for cell in notebook.cells:
            # Debian's exporter cannot clean the empty HTML that a bar leaves.
            cell.outputs = [o for o in cell.outputs if any(o.get("data", {}).values())]
            if "Notebook.live" not in cell.source:
                for output in cell.outputs:
                    self.assertNotIn("<img", output.data.get("text/html", ""))
        self.open(HTMLExporter(sanitize_html=True).from_notebook_node(notebook)[0])
        film = self.find(".jp-OutputArea-child:has(.jp-RenderedJavaScript) + * img")[0]
        still = film.screenshot_as_png
        self.until(lambda: film.screenshot_as_png != still, "the film")

    def check_results_pages(self, notebook):
        with mock.patch("sys.path", [str(PROJECT / "environment"), *sys.path]):
            import notebook_page
            import summary
        pages = self.folder / "notebooks"
        pages.mkdir()
        notebook.metadata.dyngal = {"profile": "quick", "seconds": 1, "problem": None}
        notebook_page.keep(pages, PROJECT / "notebooks/01-start-here.ipynb", notebook)
        with mock.patch.object(summary, "verdict", return_value="a long verdict " * 20):
            summary.gather(self.folder)

        self.browser.get((self.folder / "index.html").as_uri())
        self.assertLessEqual(self.script("return document.body.scrollWidth"), 1280)
        self.find("figcaption a")[0].click()
        self.until(lambda: self.find("mjx-container svg"), "formulas")

        # As JupyterLab's viewer shows it: with a base from which nothing can be loaded.
        index = (self.folder / "index.html").read_text("utf-8")
        self.open(index.replace("<head>", '<head><base href="nowhere/">'))
        self.assertGreater(self.find("figure img")[0].get_property("naturalWidth"), 300)
        self.assertEqual([a.text for a in self.find("a") if a.is_displayed()], [])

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
