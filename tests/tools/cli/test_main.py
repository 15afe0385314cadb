import os
import sys

import pytest

import autocorrect


def test_version(cli):
    assert cli("--version").stdout == f"kmk-autocorrect {autocorrect.__version__}\n"


@pytest.mark.skipif(sys.platform == "win32", reason="needs a POSIX shell's variables")
@pytest.mark.parametrize(("line", "offers"), [("ins", "install\ninspect\n"), ("install --lan", "--language\n")])
def test_a_shell_can_complete_commands_and_options(cli, line, offers):
    asking = {
        "_KMK_AUTOCORRECT_COMPLETE": "complete_bash",
        "COMP_WORDS": f"kmk-autocorrect {line}",
        "COMP_CWORD": str(len(line.split())),
    }
    assert cli(env=os.environ | asking).stdout == offers
