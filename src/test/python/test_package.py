"""What dyngal-all.jar holds, and that Tablesaw works from it although it is trimmed."""

import os
import re
import subprocess
import zipfile

from support import HANG_SECONDS, PROJECT, ScratchTest

JAR = PROJECT / "target" / "dyngal-all.jar"
NOTICES = "META-INF/third-party/"

# Reading a file makes Tablesaw ask ICU for its encoding.
USER = """
import static tech.tablesaw.aggregate.AggregateFunctions.mean;
import tech.tablesaw.api.Table;

class User {
  public static void main(String[] arguments) {
    Table table = Table.read().csv("cities.csv");
    Table means = table.summarize("t", mean).by("city").sortAscendingOn("city");
    Table joined = table.joinOn("city").inner(means);
    System.out.println(means.getString(0, 0).equals("K\\u00f6ln") + " " + means.get(0, 1));
    System.out.println(joined.dropDuplicateRows().xTabCounts("city", "t").rowCount());
  }
}
"""


class PackageTest(ScratchTest):
    def setUp(self):
        super().setUp()
        self.jar = zipfile.ZipFile(JAR)
        self.addCleanup(self.jar.close)
        self.names = set(self.jar.namelist())

    def test_is_small(self):
        self.assertLess(JAR.stat().st_size, 35e6)

    def test_every_class_that_tablesaw_can_reach_is_there(self):
        trimmed = re.compile(rb"(?:it/unimi/dsi|com/ibm/icu)/[\w/$]+")
        reached = {
            name for name in self.names if re.match(r"tech/tablesaw/.*class", name)
        }
        pending = list(reached)
        while pending:
            for found in trimmed.findall(self.jar.read(pending.pop())):
                name = found.decode() + ".class"
                if name not in reached:
                    self.assertTrue(name in self.names, f"{name} is missing")
                    reached.add(name)
                    pending.append(name)
        self.assertIn("com/ibm/icu/text/CharsetRecog_UTF8.class", reached)

    def test_tablesaw_reads_a_windows_file_and_works_on_it(self):
        rows = "city,t\n" + "Köln,1\nKöln,2\nZürich,4\n" * 20
        (self.folder / "cities.csv").write_text(rows, encoding="utf-16")
        (self.folder / "User.java").write_text(USER)
        home = os.environ.get("JAVA_HOME")
        done = subprocess.run(
            [f"{home}/bin/java" if home else "java", "-cp", JAR, "User.java"],
            cwd=self.folder,
            capture_output=True,
            text=True,
            timeout=HANG_SECONDS,
        )
        self.assertEqual(done.stdout.split(), ["true", "1.5", "3"], done.stderr)

    def test_each_library_has_its_notice_and_none_is_plain_gpl(self):
        listed = self.jar.read(NOTICES + "THIRD-PARTY.txt").decode()
        libraries = re.findall(r"^ +(\(.*) \([\w.-]+:([\w.-]+):", listed, re.MULTILINE)
        self.assertGreater(len(libraries), 30)
        for licence, name in libraries:
            with self.subTest(name):
                self.assertNotRegex(licence, r"(?<!L)GPL(?!.*Classpath Exception)")
                own = re.compile(NOTICES + name + r"(\.txt|-.*LICENSE)")
                self.assertTrue("Apache" in licence or any(map(own.match, self.names)))
        self.assertIn(NOTICES + "Apache-2.0.txt", self.names)
        # These fonts are plain GPL, whatever their jar's description says.
        self.assertEqual([n for n in self.names if re.search(r"greek/.*ttf", n)], [])
        self.assertEqual({"LICENSE", "META-INF/LICENSE"} & self.names, set())
