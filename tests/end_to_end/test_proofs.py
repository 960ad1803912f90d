"""Proofs as people see them: in the terminal, in a browser and through Graphviz."""
import html
import json
import os
import re
import shutil
from typing import Any

from harness import FALSE, NAT, SMT_NAT, SUITES, TRUE, Case

REVERSE = SUITES / "paper" / "reverse.spec"
HOSTILE = "<script>document.title='\"&amp;'</script>"
HOSTILE_SCRIPT = (SMT_NAT + "(prove (forall ((x Nat)) (= (add x Z) x)))\n"
                  "(prove (forall ((x Nat)) (= (add x x) x)))\n").replace("add", f"|{HOSTILE}|")

# A page that shows the report in a frame of a phone's width, and writes down what it measures there.
PROBE = """<iframe src="report.html" width="360" height="600"></iframe><output></output><script>
onload = () => {
  const frame = frames[0], page = frame.document;
  page.querySelectorAll("details").forEach(each => each.open = true);
  const colour = (element, name) => frame.getComputedStyle(element)[name].match(/\\d+/g).map(Number);
  const last = [...page.querySelectorAll("details")].pop(), unfolded = last.offsetHeight;
  last.querySelector("summary").click();
  document.querySelector("output").textContent = JSON.stringify({
    overflow: page.documentElement.scrollWidth - page.documentElement.clientWidth,
    folds: last.offsetHeight < unfolded,
    page: colour(page.body, "backgroundColor"),
    inks: [...page.querySelectorAll("h2, .why, .proved, .refuted, a")].map(each => colour(each, "color")),
    marks: page.querySelectorAll("mark").length,
    pictures: page.querySelectorAll("svg").length,
    scripts: page.scripts.length,
    text: page.body.innerText,
  });
};
</script>"""


def luminance(colour: list[int]) -> float:
    linear = [c / 12.92 if c <= 0.04045 else ((c + 0.055) / 1.055) ** 2.4 for c in (part / 255 for part in colour)]
    return 0.2126 * linear[0] + 0.7152 * linear[1] + 0.0722 * linear[2]


def contrast(a: list[int], b: list[int]) -> float:
    darker, lighter = sorted((luminance(a), luminance(b)))
    return (lighter + 0.05) / (darker + 0.05)


class Proofs(Case):
    def measure_page(self, dark: bool) -> dict[str, Any]:
        browser = shutil.which("chromium")
        assert browser, "chromium is not installed"
        flags = ["--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking",
                 "--disable-component-update", "--disable-sync", "--no-proxy-server",
                 "--host-resolver-rules=MAP * ~NOTFOUND", "--allow-file-access-from-files",
                 f"--user-data-dir={self.folder}/profile", f"--blink-settings=preferredColorScheme={int(not dark)}"]
        if os.geteuid() == 0:
            flags.append("--no-sandbox")
        dom = self.execute(browser, *flags, "--dump-dom", (self.folder / self.write("probe.html", PROBE)).as_uri())
        measured = re.search("<output>(.+)</output>", dom.stdout, re.S)
        assert measured, dom.stderr
        return dict(json.loads(html.unescape(measured[1])))

    def test_a_proof_by_induction(self) -> None:
        output = self.tacit("prove", "--proof", self.write("a.spec", NAT + TRUE)).stdout
        self.assertEqual(output.split("\n", 2)[2], """\
  right_unit: x + 0 = x
    By induction on x, at x + 0.
    Case x = 0: 0 + 0 = 0  by the definition of +
    Case x = s(y):
        s(y) + 0
      = s(y + 0)  by the definition of +
      = s(y)      by the induction hypothesis

""")

    def test_reversing_twice_fits_on_a_screen_with_its_lemmas_first(self) -> None:
        lines = self.tacit("prove", "--proof", "--goal=rev_rev", REVERSE).stdout.splitlines()
        self.assertLessEqual(len(lines), 36)
        self.assertLessEqual(max(map(len, lines)), 100)
        titles = re.findall(r"^  (\w[\w ]*):", "\n".join(lines), re.M)
        self.assertEqual((titles[0], titles[-1]), ("Lemma 1", "rev_rev"))

    def test_the_page_is_legible_in_light_and_dark_on_a_phone(self) -> None:
        self.tacit("prove", "--html=report.html", REVERSE, self.write("a.spec", NAT + FALSE),
                   self.write("b.smt2", HOSTILE_SCRIPT), status=1)
        self.assertNotRegex(self.read("report.html"), r'src=|url\(|href="[^#]')
        for dark in (False, True):
            with self.subTest(dark=dark):
                seen = self.measure_page(dark)
                self.assertEqual(luminance(seen["page"]) < 0.5, dark)
                self.assertGreaterEqual(min(contrast(ink, seen["page"]) for ink in seen["inks"]), 4.5)
                self.assertEqual((seen["overflow"], seen["scripts"], seen["folds"]), (0, 0, True))
                self.assertGreaterEqual(min(seen["marks"], seen["pictures"]), 3)
                self.assertIn("x + x evaluates to 2", seen["text"])
                self.assertIn(HOSTILE, seen["text"])

    def test_graphviz_draws_the_graph(self) -> None:
        self.tacit("prove", "--dot=p.dot", REVERSE, self.write("b.smt2", HOSTILE_SCRIPT), status=1)
        drawn = self.execute("dot", "-Tsvg", "p.dot")
        self.assertEqual(drawn.stderr, "")
        for part in ("Lemma 1", "xs = nil", "stroke-dasharray", HOSTILE):
            self.assertIn(part, html.unescape(drawn.stdout))
