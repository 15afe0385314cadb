"""The built site, served on loopback, in a real Chromium. Python starts slowly there, so most tests share one page."""

import os
import re
import shlex
import shutil
import subprocess
import sys
import threading
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

import pytest

WEB = Path(__file__).parents[2] / "web"
BROWSERS = ("chromium", "chromium-browser", "google-chrome", "chrome")
PATIENCE_MS = 120_000
# Chromium is to look up no name, and to call no service of its own.
FLAGS = ["--disable-gpu", "--disable-quic", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"]
# The keyboard heeds the keys' times, and on a busy machine a tap could look like a held key.
STEADY_CLOCK = """
    window.clock = 0;
    addEventListener("keydown", () => { clock += 100 }, true);
    addEventListener("keyup", () => { clock += 60 }, true);
    Object.defineProperty(Event.prototype, "timeStamp", {get: () => clock});
"""


@pytest.fixture(scope="session")
def site(tmp_path_factory):
    if not (WEB / "node_modules" / "pyodide").is_dir():
        pytest.skip("Pyodide is not installed: with Node.js, run `npm ci --prefix web`")
    folder = tmp_path_factory.mktemp("host") / "project"  # as on GitHub Pages, the site is not at the root
    # With no PATH the build cannot find npm, so it fetches nothing.
    command = [sys.executable, WEB / "build.py", "-o", folder]
    done = subprocess.run(command, capture_output=True, text=True, env=os.environ | {"PATH": ""})
    if "Install Node.js" in done.stderr:
        pytest.skip("the pinned Pyodide is not installed: run `npm ci --prefix web`")
    assert done.returncode == 0, done.stderr
    return folder


@pytest.fixture(scope="session")
def browser():
    program = next(filter(None, map(shutil.which, (os.environ.get("CHROMIUM", ""), *BROWSERS))), None)
    if not program:
        pytest.skip("no Chromium is on the PATH, or named by $CHROMIUM")
    api = pytest.importorskip("playwright.sync_api", reason="Playwright is not installed: pip install -e '.[dev]'")
    api.expect.set_options(timeout=PATIENCE_MS)
    with api.sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=program, args=FLAGS)


class Host(ThreadingHTTPServer):
    """A plain static host. It notes each request, and fails those for a path that ends in one of `broken`."""

    def __init__(self, site):
        self.requests, self.broken = [], ()
        host = self

        class Handler(SimpleHTTPRequestHandler):
            def __init__(self, *args):
                super().__init__(*args, directory=site.parent)

            def do_GET(self):
                host.requests.append(self.path.removeprefix(f"/{site.name}/"))
                self.send_error(503) if self.path.endswith(host.broken) else super().do_GET()

            def guess_type(self, path):
                return "application/octet-stream" if path.endswith((".wasm", ".mjs")) else super().guess_type(path)

            def log_message(self, *_):
                pass

        super().__init__(("127.0.0.1", 0), Handler)
        self.url = f"http://127.0.0.1:{self.server_port}/{site.name}/"
        threading.Thread(target=self.serve_forever, daemon=True).start()


class Visitor:
    """Uses the page through its labels, as a person does."""

    def __init__(self, browser, site, script=""):
        from playwright.sync_api import expect

        self.expect = expect
        self.host = Host(site)
        self.context = browser.new_context(viewport={"width": 1000, "height": 800})
        self.context.set_default_timeout(PATIENCE_MS)
        self.context.add_init_script(STEADY_CLOCK + script)
        self.errors, self.urls = [], []
        self.context.on("request", lambda request: self.urls.append(request.url))
        self.page = self.context.new_page()
        self.page.on("pageerror", lambda error: self.errors.append(error))
        self.keyboard = self.page.keyboard
        self.field = self.page.get_by_label("Type here")
        self.rules = self.page.get_by_label("Your rules", exact=True)
        self.words = self.page.get_by_label("Words to leave alone")

    def open(self):
        self.page.goto(self.host.url)
        self.expect(self.field).to_be_editable()
        self.settle()
        return self

    def close(self):
        self.context.close()
        self.host.shutdown()
        self.host.server_close()

    def settle(self):
        """Wait until the last change is compiled and checked."""
        self.expect(self.page.locator("#summary")).not_to_have_attribute("aria-busy", "true")

    def reset(self):
        self.host.broken = ()
        for _ in self.page.get_by_role("button", name="Remove").all():
            self.page.get_by_role("button", name="Remove").first.click()
        for text in (self.rules, self.words):
            if text.input_value():
                text.fill("")
        self.settle()
        self.choose(Language="en", Layout="us", Boldness="normal", Size="full")
        self.page.get_by_role("switch").check()
        self.field.fill("")

    def choose(self, **values):
        for label, value in values.items():
            select = self.page.get_by_label(label, exact=True)
            if select.input_value() != value:
                select.select_option(value)
        self.settle()

    def write_rules(self, text):
        self.rules.fill(text)
        self.settle()

    def import_files(self, *paths):
        with self.page.expect_file_chooser() as chooser:
            self.button("Import a list").click()
        chooser.value.set_files(paths)
        self.wait_for_list(paths[-1].name)

    def wait_for_list(self, name):
        self.expect(self.listed(name)).not_to_contain_text("reading…")
        self.settle()

    def listed(self, name):
        return self.page.locator("#lists > li").filter(has=self.page.get_by_text(name, exact=True))

    def types(self, keys, result):
        """Type `keys` in the empty field, and see `result`."""
        self.field.fill("")
        self.keyboard.type(keys)
        self.sees(result)

    def sees(self, text):
        """The marks behind the field are drawn from the keyboard's answer, so no correction is still on its way."""
        exactly = re.compile(rf"^{re.escape(text)}\n$")
        self.expect(self.page.locator("#field-marks")).to_have_text(exactly, timeout=PATIENCE_MS / 4)
        assert self.field.input_value() == text

    def button(self, name):
        return self.page.get_by_role("button", name=name)

    def download(self, button="Download autocorrect.bin"):
        with self.page.expect_download() as download:
            self.button(button).click()
        return Path(download.value.path()).read_bytes()


@pytest.fixture(scope="session")
def regular(browser, site):
    visitor = Visitor(browser, site)
    yield visitor.open()
    visitor.close()


@pytest.fixture
def visitor(regular):
    """On the shared page, with the first choices and nothing typed."""
    regular.reset()
    regular.errors.clear()
    yield regular
    assert not regular.errors
    assert all(url.removeprefix("blob:").startswith(regular.host.url.removesuffix("project/")) for url in regular.urls)


@pytest.fixture
def newcomer(browser, site):
    """Make a visitor with a browser profile of their own, who has not opened the page yet. `script` runs before it."""
    visitors = []

    def make(script=""):
        visitors.append(Visitor(browser, site, script))
        return visitors[-1]

    yield make
    for visitor in visitors:
        visitor.close()


@pytest.fixture
def by_command(cli, tmp_path):
    """The bytes of the command that the page shows, run beside the imported files."""

    def run(visitor):
        visitor.page.locator("details").evaluate("details => details.open = true")
        (tmp_path / "your-rules.txt").write_bytes(visitor.download("Download your-rules.txt"))
        for line in visitor.page.locator("#command").text_content().splitlines():
            done = cli(*shlex.split(line)[1:])
            assert done.returncode == 0, done.stderr
        return (tmp_path / "autocorrect.bin").read_bytes()

    return run
