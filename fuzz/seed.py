"""Fills fuzz/corpus/TARGET from the test cases and the examples, and makes a dictionary of the commands."""

import io
import json
import re
import sys
import zipfile
from pathlib import Path

BACKUP = (
    "$v 1 N 5\n$l 2 I P 0\n$p 1 1 A 1 2 3 4 -5 1\n$pr 1 P\n"
    " PROGRAM P\n ***\n 10: IF N > 1\n 11: ENDIF( 10)\n 12: END\n(END)\n"
)
DIALOGUE = "EDIT P\ry\rPRINT 1\rS 1\rDEL\rL 1 9\rEXIT\rRUN P\r~1q~\rRECEIVE\rYES\r$v 1 N 5\r(END)\r"
WORDS = ["2147483647", "-2147483647", "32767", "POSITION", "TIME", "IN[", "YES", "PAR", "../", "nan", "1e308"]


def programs():
    for file in sorted(Path("tests/acl").rglob("*.acl")):
        for case in re.split(r"^//--- .*\n", file.read_text(), flags=re.M)[1:]:
            yield re.sub(r" *//.*", "", case)
    yield BACKUP


def projects():
    """Each is the texts of its files, by their names."""
    for scene in sorted(Path("acl-programs").rglob("scene.toml")):
        files = [*scene.parent.glob("*.acl"), scene, *scene.parent.glob("scorbot.toml")]
        yield {file.name: re.sub(r"(?m)^ *[*#].*\n", "", file.read_text()) for file in files}
    yield {"main.acl": "HOME", "scene.toml": Path("tests/data/line.toml").read_text()}
    robot = Path("tests/data/odd-robot.toml").read_text()
    yield {"main.acl": "MOVE 0", "scorbot.toml": 'format = 1\nrobot = "r.toml"', "r.toml": robot}


def zipped(files, method):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", method) as archive:
        for name, text in files.items():
            archive.writestr(f"lab/{name}", text)
    return buffer.getvalue()


def seeds(target):
    if target == "zip":
        return [zipped(files, method) for files in projects() for method in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED)]
    if target == "link":
        texts = [json.dumps({"name": "lab", "files": files}) for files in projects()] + ["http://a/#v1.4.AAAA"]
    elif target == "terminal":
        texts = [re.sub(r"(?m)^PROGRAM", "EDIT", text).replace("\n", "\r") for text in programs()] + [DIALOGUE]
    else:
        texts = programs()
    return [text.encode() for text in texts]


corpus = Path("fuzz/corpus") / sys.argv[1]
corpus.mkdir(parents=True, exist_ok=True)
for number, seed in enumerate(seeds(sys.argv[1])):
    (corpus / f"seed{number}").write_bytes(seed)
commands = re.findall(r"(?m)^\| `([A-Z][A-Z_]*)", Path("docs/commands.md").read_text())
(corpus.parent / "words").write_text("".join(f'"{word}"\n' for word in commands + WORDS))
