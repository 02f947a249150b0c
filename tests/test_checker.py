"""Each check of verify/verify.c, on a small proof that needs it.

In the proofs here `;` ends a line, and `<` marks the one at fault."""

import re
import resource
import subprocess

import pytest
from support.program import BUILD, PATIENCE, ROOT, read, write

SOURCE = ROOT / "verify/verify.c"
CHECKER = BUILD / "boucle-verify"
HEAD = "boucle proof 1;"
THREE = HEAD + "cities 3 directed;"
RING = THREE + "from 0 1 1;from 1 2 1;from 2 0 1;"
NONE = RING + "claim none;"
COVER = NONE + "cover 1 2 0;sum 0;"
FOUR = HEAD + "cities 4 directed;"
PAIRS = FOUR + "from 0 1 1 2 1;from 1 0 1;from 2 3 1;from 3 1 1 2 1;"
# The one tour is required, so VIOLATED closes a branch just if that tour breaks cut 0.
FIXED = FOUR + "from 0 1 1;from 1 2 1;from 2 3 1;from 3 0 1;"
FIXED += "require 0 1;require 1 2;require 2 3;require 3 0;claim none;"
ORDERED = FIXED.replace("claim", "before 1 2;before 2 3;claim")
VIOLATED = "sum 0;cuts 0 1;end;done;"
BY_PARITY = "claim none;cover 1 0 3 2<;sum 0;fold 0;parity 1;end;done;"
PROPER = "a set must hold some cities, but not all"
STRETCH = "the stretch must begin inside, and end outside"
EARLY = "each early city must come before each late one"
HUGE = 2**62

# Without its check, each of these would prove that a network with a tour has none.
FALSE_PROOFS = [
    ("this branch is not closed", NONE + "done<;"),
    ("this branch is not closed", FIXED + "split arc 0 1;done;done<;"),
    (PROPER, FIXED + "cut 0 teeth 0 / 0 1 2 3<;" + VIOLATED),
    (PROPER, FIXED + "cut 0 halves / / / 0 1 2 3 / 0 1 2 3<;" + VIOLATED),
    (PROPER, FIXED + "cut 0 halves / / / /<;" + VIOLATED),
    (PROPER, FIXED + "cut 0 table / 0 1 / 2 3<;weights 0 1 1 1 0 1;" + VIOLATED),
    (PROPER, FIXED + "cut 0 table / 0 / /;weights 1 2 1<;" + VIOLATED),
    (PROPER, COVER + "fold 0;loop 1 0<;end;done;"),
    (
        "the number of teeth must be odd",
        FIXED + "cut 0 teeth 2 / 1 2 / 1 2 / 0 1 / 2 3<;" + VIOLATED,
    ),
    (
        "two teeth must meet on one level only",
        FIXED + "cut 0 teeth 1 / 0 / 0 1 / 0 1 / 0 1<;" + VIOLATED,
    ),
    (
        "a tooth must reach into all handles, and out of all",
        FIXED + "cut 0 teeth 1 / 0 / 1 / 1 / 1<;" + VIOLATED,
    ),
    (
        "a split needs this cut",
        FIXED
        + "cut 0 teeth 0 / 0 1;split cut 0 0;sum 0;cuts 0 1;end;"
        + "cut 0 teeth 0 / 0 2<;done;sum 0;cuts 0 -1;end;done;",
    ),
    ("a city must be either inside or late", ORDERED + "cut 0 order / 1 / 0 2 3 / 2<;" + VIOLATED),
    ("a city must be either inside or late", ORDERED + "cut 0 order / 1 / / 2 / 3<;" + VIOLATED),
    (STRETCH, ORDERED + "cut 0 order / 3 / 0 1 2 /<;" + VIOLATED),
    (STRETCH, ORDERED + "cut 0 order / / 2 / 1<;" + VIOLATED),
    (EARLY, ORDERED + "cut 0 order / 3 / 0 / 1<;" + VIOLATED),
    (EARLY, ORDERED + "cut 0 order / 1 3 / 0 / 2<;" + VIOLATED),
    ("the root needs no reaching", COVER + "fold 0;reach 1 1<;end;done;"),
    ("the number of loops is odd", COVER + "fold 0;parity 1<;end;done;"),
    (
        "a city has more than two arcs out",
        FOUR + "from 0 1 1 2 1 3 1;from 1 0 1;from 2 3 1;from 3 1 1 2 1;" + BY_PARITY,
    ),
    (
        "a city has more than two arcs in",
        FOUR + "from 0 1 1 2 1;from 1 0 1 2 1;from 2 3 1;from 3 0 1 2 1;" + BY_PARITY,
    ),
    ("a number of 0 or more is expected", RING + "claim 10;sum -1<;end;done;"),
]

MALFORMED = [
    ("this is no proof", "from,to,km<;"),
    ("this is not text", HEAD + "\x01<;"),
    ("the proof's version is unknown", "boucle proof 2<;"),
    ("a word is too long", HEAD + "# a comment;;" + "x" * 48 + "<;"),
    ("the line should end here", "boucle proof 1 1<;"),
    ("the proof is cut off", NONE + "sum<"),
    ("the proof is cut off", NONE + "sum 1;<"),
    ("`cities` is expected", HEAD + "3 directed<;"),
    ("`directed` or `undirected` is expected", HEAD + "cities 3<;"),
    ("a number is expected", HEAD + "cities 3.0<;"),
    ("a number of up to 38 digits is expected", NONE + f"sum {2**128 + 1}<;"),
    ("a number is out of range", THREE + "from 0 3 1<;"),
    ("a number is out of range", THREE + "from 0 1 1 1 2<;"),
    ("a number is out of range", NONE + "sum 0;cuts 0 1<;"),
    ("an arc must lead to another city", THREE + "from 0 0 1<;"),
    ("the proof asks too much for its size", HEAD + "cities 16777216 directed<;"),
    ("the proof asks too much for its size", HEAD + "cities 100000 directed;revisit;claim none<;"),
    ("a stop is skipped", RING + "skip 1;revisit 0 1<;"),
    ("there are too few stops", HEAD + "cities 2 undirected;claim none<;"),
    ("a required arc is missing or ruled out", RING + "forbid 0 1;require 0 1<;"),
    ("a required arc is missing or ruled out", RING + "require 1 0<;"),
    ("this city is no stop", RING + "skip 1;open to 1<;"),
    ("this city is no stop", RING + "skip 1;before 2 1<;"),
    ("`claim` is expected", HEAD + "cities 3 undirected;before 1 2<;"),
    ("`claim` is expected", RING + "open;start 1<;"),
    ("a pair is reversed", RING + "before 2 1;claim 3;tour 0 1 2<;"),
    ("a pair is reversed", RING + "start 2;before 1 0;claim 3;tour 2 0 1<;"),
    ("a pair is reversed", RING + "open;before 1 0;claim 2;tour 3 0 1 2<;"),
    ("a pair is reversed", RING + "before 1 1;claim 3;tour 0 1 2<;"),
    (
        "under an order, the tour must begin at the origin",
        RING + "before 2 1;claim 3;tour 2 0 1<;",
    ),
    ("an open tour must end elsewhere", RING + "open from 1 to 1<;"),
    ("a path is negative or too long", THREE + "from 0 1 -1;revisit;claim none<;"),
    ("a path is negative or too long", THREE + f"from 0 1 {HUGE};from 1 2 1;revisit;claim none<;"),
    ("`claim` is expected", RING + "done<;"),
    ("the tour rides an arc that is not there", RING + "claim 3;tour 0 2 1<;"),
    ("the tour visits a city twice", PAIRS + "claim 4;tour 0 1 0 1<;"),
    (
        "the tour misses a required arc",
        THREE
        + "from 0 1 1 2 1;from 1 0 1 2 1;from 2 0 1 1 1;"
        + "require 0 1;require 0 2;require 1 2;claim 3;tour 0 1 2<;",
    ),
    ("the tour is too long", THREE + f"from 0 1 {HUGE};from 1 2 1;from 2 0 1;claim 0;tour 0 1 2<;"),
    ("`arc` or `cut` is expected", NONE + "split 0 1<;"),
    ("`teeth`, `halves`, `order` or `table` is expected", NONE + "cut 0 comb<;"),
    ("a cut has too many sets", NONE + "cut 0 teeth 0" + " / 0" * 65 + "<;"),
    ("a set names a city twice", NONE + "cut 0 teeth 0 / 0 0<;"),
    ("each handle must lie within the next", FIXED + "cut 0 teeth 2 / 0 1 / 1 2 / 1 3<;"),
    ("a table has too many sets", NONE + "cut 0 table" + " /" * 17 + "<;"),
    ("the sets of a table must share no city", NONE + "cut 0 table / 0 / 0 1<;"),
    ("`weights` is expected", NONE + "cut 0 table / 0 / 1;done<;"),
    ("a weight must be between two sets", NONE + "cut 0 table / 0 / 1;weights 0 0 1<;"),
    ("no cover can stand here", NONE + "split arc 0 1;cover 1 2 0<;"),
    ("no cover can stand here", NONE + "cover 1 2 0;cover 1 2 0<;"),
    ("these arcs are no cover", NONE + "cover 2 0 1<;"),
    ("these arcs are no cover", PAIRS + "claim none;cover 1 0 3 1<;"),
    ("`fold` needs a cover, and comes once in a sum", NONE + "sum 0;fold 0<;"),
    ("`fold` needs a cover, and comes once in a sum", COVER + "fold 0;fold 1<;"),
    ("this city is in no switch", COVER + "fold 0;loop 1 0 1<;"),
    ("a product overflows 128 bits", NONE + f"sum {2**126};end<;"),
    ("a sum overflows 128 bits", NONE + f"sum 0;prices {2**126} {2**126} 0 0 0 0<;"),
    ("this line does not belong in a sum", COVER + "parity 1<;"),
    ("this line does not belong in a tree", NONE + "end<;"),
    ("the proof goes on after its last branch", RING + "claim 0;sum 1;end;done;done<;"),
]


def check(text, checker=CHECKER, **options):
    return subprocess.run(
        [checker, "-"],
        input=text,
        capture_output=True,
        encoding="utf-8",
        timeout=PATIENCE,
        **options,
    )


def assert_refused(fault, proof, checker=CHECKER, status=1, **options):
    line = proof[: proof.index("<")].count(";") + 1
    run = check(proof.replace("<", "").replace(";", "\n"), checker, **options)
    assert (run.returncode, run.stdout, run.stderr) == (status, "", f"-:{line}: {fault}\n")


@pytest.mark.parametrize(("fault", "proof"), FALSE_PROOFS + MALFORMED)
def test_a_fault_is_told_with_its_line(fault, proof):
    assert_refused(fault, proof)


def test_it_compiles_alone_and_keeps_to_its_limits():
    lowered = read(SOURCE).replace("MOST_CITIES = 1 << 24", "MOST_CITIES = 1 << 22")
    write("alone.c", lowered.replace("MOST_ITEMS = 1 << 28", "MOST_ITEMS = (1 << 22) + 1"))
    subprocess.run(["cc", "-std=c17", "-o", "alone", "alone.c"], check=True)
    many = HEAD + "cities 4194304 directed"

    def little_memory():
        resource.setrlimit(resource.RLIMIT_AS, (1 << 26, 1 << 26))

    assert_refused("out of memory", many + "<;", "./alone", 2, preexec_fn=little_memory)
    assert_refused("there are too many cities", many + ";open;claim none<;", "./alone")
    star = HEAD + "cities 2100 directed;from 0 " + " ".join(f"{v} 1" for v in range(1, 2100)) + ";"
    star += "".join(f"from {v} 0 1;" for v in range(1, 2100))
    assert_refused("the proof is too large", star + "revisit;claim none<;", "./alone")


def test_every_fault_is_met():
    calls = re.findall(r"\b(?:require|expect)\(c,(.*?)\);", read(SOURCE), re.DOTALL)
    faults = {text for call in calls for text in re.findall(r'"([^"]*)"', call) if " " in text}
    limits = {"out of memory", "there are too many cities", "the proof is too large"}
    assert faults == {fault for fault, _ in FALSE_PROOFS + MALFORMED} | limits


def test_it_is_short_and_needs_only_libc():
    source = read(SOURCE)
    assert source.count("\n") <= 1000
    libc = {f"<{x}.h>" for x in ["setjmp", "stdbool", "stdint", "stdio", "stdlib", "string"]}
    assert set(re.findall(r"#\s*include\s*(\S+)", source)) <= libc
    assert not re.search(r"\b(float|double)\b", source)


@pytest.mark.parametrize(
    "path", sorted(ROOT.glob("tests/fuzz/corpus/verify/v1-*")), ids=lambda p: p.name
)
def test_a_stored_proof_holds_only_whole(path):
    text = read(path)
    claim = re.search(r"^claim (\S+)", text, re.MULTILINE)[1]
    told = "there is no tour" if claim == "none" else f"the shortest tour has length {claim}"
    assert check(text).stdout.startswith(f"valid: {told}")
    for size in [0, len(text) // 2, len(text) - len("done\n"), len(text) - 1]:
        assert check(text[:size]).returncode == 1
