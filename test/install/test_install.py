"""Uses Argand as another project would, in a folder outside the checkout."""

import json
import os
import re
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ["ARGAND_BUILD"])
CMAKE = Path(os.environ["ARGAND_CMAKE"])
VERSION = os.environ["ARGAND_VERSION"]


class Outside(unittest.TestCase):
    def setUp(self):
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name).resolve()
        self.consumer = self.folder / "consumer"
        shutil.copytree(ROOT / "test/install/consumer", self.consumer)

    def call(self, *command, status=0):
        result = subprocess.run(command, cwd=self.folder, stdin=subprocess.DEVNULL, text=True,
                                stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
        self.assertEqual(result.returncode, status, result.stdout)
        return result.stdout

    def build(self, source, *settings):
        self.call(CMAKE, "-S", source, "-B", source / "build", *settings)
        self.call(CMAKE, "--build", source / "build", "--parallel", "2")
        return source / "build"

    def assert_runs_the_main_job(self, prefix):
        """Solves (3 - 1 + 2i) x = 1, and has the installed scripts find their command."""
        for name, value in (("K", 3), ("M", 1), ("C", 2), ("f", 1)):
            (self.folder / f"{name}.mtx").write_text(
                f"%%MatrixMarket matrix array real general\n1 1\n{value}\n")
        model = "--stiffness K.mtx --mass M.mtx --damping C.mtx --omega 1 --rhs f.mtx".split()
        self.call(prefix / "bin/argand", "solve", *model, "--output", "x.mtx", "--report", "r.json")
        self.assertTrue(json.loads((self.folder / "r.json").read_text())["converged"])
        parts = map(float, (self.folder / "x.mtx").read_text().split()[-2:])
        self.assertAlmostEqual(complex(*parts), 0.25 - 0.25j)
        self.assertIn("ranks 2: 256 unknowns",
                      self.call(prefix / "bin/argand-scale", "--ranks", "2", "--",
                                "--problem", "helmholtz", "--grid", "16"))
        loaded = re.findall(r"libargand\S* => (.*) \(", self.call("ldd", prefix / "bin/argand"))
        for library in loaded:
            self.assertTrue(Path(library).resolve().is_relative_to(prefix), library)


class Moved(Outside):
    def setUp(self):
        super().setUp()
        self.call(CMAKE, "--install", BUILD, "--prefix", self.folder / "installed")
        self.prefix = (self.folder / "installed").rename(self.folder / "moved here")
        self.path = f"-DCMAKE_PREFIX_PATH={self.prefix}"

    def test_each_public_header_compiles_alone_and_no_others_are_installed(self):
        include = self.prefix / "include"
        headers = [str(path.relative_to(include)) for path in include.rglob("*.hpp")]
        self.assertIn("argand/Argand.hpp", headers)
        self.assertNotRegex(" ".join(headers), "/(detail|kernels|parse|driver)/")
        (self.consumer / "headers").mkdir()
        for header in headers:
            source = self.consumer / "headers" / f"{header.replace('/', '_')}.cpp"
            source.write_text(f"#include <{header}>\n")
        self.call(self.build(self.consumer, self.path, f"-DVERSION={VERSION}") / "consumer")

    def test_a_later_version_is_not_offered(self):
        output = self.call(CMAKE, "-S", self.consumer, "-B", "build", self.path, "-DVERSION=99",
                           status=1)
        self.assertIn(f"version: {VERSION}", output)

    def test_the_package_names_no_folder_of_the_build(self):
        for file in self.prefix.rglob("*.cmake"):
            text = file.read_text().replace(os.environ["ARGAND_TRILINOS"], "")
            for folder in (ROOT, BUILD, self.folder):
                self.assertNotIn(f"{folder}/", text, file)

    def test_the_examples_pass_their_own_tests(self):
        build = self.build(self.prefix / "share/doc/argand/example", self.path)
        self.call(CMAKE.with_name("ctest"), "--test-dir", build, "--no-tests=error",
                  "--output-on-failure")

    def test_the_command(self):
        if not (BUILD / "bin/argand").exists():
            self.assertFalse((self.prefix / "bin").exists())
            return
        self.assert_runs_the_main_job(self.prefix)


class Fetched(Outside):
    def test_a_host_builds_argand_with_its_own_code(self):
        # A repository of its own, so that changes not yet committed are tested too.
        repository = self.folder / "argand"
        for name in ("cmake", "src", "packages"):
            shutil.copytree(ROOT / name, repository / name)
        shutil.copy(ROOT / "CMakeLists.txt", repository)
        git = ("git", "-C", repository, "-c", "user.name=test", "-c", "user.email=",
               "-c", "commit.gpgsign=false")
        self.call(*git, "init", "--initial-branch=main")
        self.call(*git, "add", ".")
        self.call(*git, "commit", "--no-verify", "--message=Argand")

        unused = [f"-DARGAND_ENABLE_{name}=OFF" for name in ("IO", "GALLERY", "STRATIMIKOS")]
        build = self.build(self.consumer, f"-DREPOSITORY={repository.as_uri()}",
                           f"-DTrilinos_DIR={os.environ['ARGAND_TRILINOS']}", *unused)
        self.call(build / "consumer")
        cache = (build / "CMakeCache.txt").read_text()
        self.assertIn("CMAKE_BUILD_TYPE:STRING=\n", cache)
        self.assertNotIn("BUILD_SHARED_LIBS", cache)


@unittest.skipUnless(shutil.which("dpkg-shlibdeps"), "this is not Debian with dpkg-dev")
class Debian(Outside):
    def test_the_package_has_its_dependencies_and_runs(self):
        self.call(CMAKE.with_name("cpack"), "--config", BUILD / "CPackConfig.cmake")
        package, = self.folder.glob("argand_*.deb")
        depends = self.call("dpkg-deb", "--field", package, "Depends")
        names = {entry.split()[0] for entry in re.split("[,|]", depends)}
        self.assertLessEqual({"openmpi-bin", "python3", "trilinos-all-dev", "libc6"}, names)
        self.assertRegex(depends, "libtrilinos-muelu")
        self.assertRegex(depends, "libmuparserx")
        self.call("dpkg-deb", "--extract", package, "root")
        self.assert_runs_the_main_job(self.folder / "root/usr")
