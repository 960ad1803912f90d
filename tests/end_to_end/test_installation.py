"""What is installed works somewhere else, and from its own files alone."""
import shutil
from pathlib import Path

from harness import BUILD, NAT, ROOT, TRUE, Case

IMPORTER = 'import "lists.spec"\nvar xs : List(a)\nconjecture c: length(rev(xs)) = length(xs)\n'


class Installation(Case):
    def install_and_move(self) -> Path:
        self.execute("cmake", "--install", BUILD, "--prefix", self.folder / "first")
        return (self.folder / "first").rename(self.folder / "a prefix")

    def check_prefix(self, prefix: Path) -> None:
        self.assertTrue(list(prefix.glob("share/man/man1/tacit.1*")))
        self.assertTrue((prefix / "share/tacit/editors/vim/syntax/tacit.vim").exists())
        (self.folder / "link").symlink_to(prefix / "bin" / "tacit")
        self.execute("./link", "prove", self.write("work/a.spec", IMPORTER))
        shutil.rmtree(prefix / "share/tacit/specs")
        self.assertIn("lists.spec", self.execute("./link", "prove", "work/a.spec", status=2).stderr)

    def test_a_prefix(self) -> None:
        self.check_prefix(self.install_and_move())

    def test_the_debian_package(self) -> None:
        self.execute("cpack", "--config", BUILD / "CPackConfig.cmake", "-B", self.folder)
        (package,) = self.folder.glob("tacit_*.deb")
        self.assertEqual(self.execute("dpkg-deb", "--field", package, "Package").stdout, "tacit\n")
        self.execute("dpkg-deb", "--extract", package, "unpacked")
        self.check_prefix(self.folder / "unpacked" / "usr")

    def test_the_example_of_the_cpp_interface(self) -> None:
        prefix = self.install_and_move()
        self.execute("cmake", "-S", ROOT / "docs" / "example", "-B", "example", "-G", "Ninja",
                     f"-DCMAKE_PREFIX_PATH={prefix}")
        self.execute("cmake", "--build", "example")
        self.assertRegex(self.execute("example/example").stdout,
                         r"^doubled holds\ncommutes fails with xs = cons\(@\d, nil\)\ncommutes fails with ys = ")

    def test_completion_in_bash(self) -> None:
        prefix = self.install_and_move()
        self.write("a.spec", NAT + TRUE)
        script = ('source "$0/share/bash-completion/completions/tacit"; COMP_WORDS=(tacit "$@"); COMP_CWORD=$#;'
                  '_tacit "$0/bin/tacit" "${COMP_WORDS[-1]}" "${COMP_WORDS[-2]}"; echo "${COMPREPLY[@]}"')
        for line, offer in (("ex", "explore export"), ("prove --j", "--json --junit --jobs"),
                            ("prove --format s", "smtlib szs"), ("prove a.spec --goal r", "right_unit")):
            self.assertEqual(self.execute("bash", "-c", script, prefix, *line.split()).stdout, offer + "\n")
