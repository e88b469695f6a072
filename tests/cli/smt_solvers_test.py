"""The SMT-LIB reader against Z3 and cvc5, on generated scripts.

As a campaign: smt_solvers_test.py --scripts 20000 [--first SEED] [--features NAME,...]
"""

import argparse
import collections
import json
import multiprocessing
import re
import subprocess
import sys
import unittest

from harness import DESCENT
from smt_scripts import Script

SOLVERS = {"z3": ["z3", "-in", "rlimit=200000", "-T:5"],
           "cvc5": ["cvc5", "--incremental", "--rlimit-per=4000", "--tlimit=5000", "--strings-exp"]}
# The standard forbids these, but the solvers let some pass.
LISTED = ["has no finite value", "(! TERM :ATTRIBUTE ...)"]


def descent(*arguments, text):
    done = subprocess.run([DESCENT, arguments[0], "-", *arguments[1:], "--from", "smt2", "--json", "--timeout", "5"],
                          input=text, capture_output=True, text=True)
    return json.loads(done.stdout)


def ask(script, questions):
    """For each solver that accepts the script: whether each formula is satisfiable, as far as it answers."""
    text = script + '(echo "read")\n' + "".join(f"(push 1)(assert {each})(check-sat)(pop 1)\n" for each in questions)
    answers = {}
    for name, command in SOLVERS.items():
        if name == "z3" and re.search(r"\(\|(!|_|as|let|match|forall)\| ", script):
            continue  # It takes those for the reserved words.
        logic = text.replace("(set-logic HO_ALL)", "(set-logic ALL)") if name == "z3" else text
        lines = subprocess.run(command, input=logic, capture_output=True, text=True).stdout.replace('"', "").split("\n")
        if lines[0] == "read":
            answers[name] = {} if any("error" in line for line in lines) else dict(zip(questions, lines[1:]))
    return answers


def judge(answers, claims):
    """A claim is a formula, and what descent's answer implies of it. The solvers have faults too, so one of them that
    bears descent out is enough."""
    said = {said.get(formula) == wanted for said in answers.values() for formula, wanted in claims
            if said.get(formula) in ("sat", "unsat")}
    if any(all(each.get(formula) == wanted for formula, wanted in claims[:1]) for each in answers.values()):
        return "solvers differ" if False in said else "confirmed"
    return "DISAGREES" if False in said else "no evidence"


def judge_slip(script, refusal):
    """Only a solver that accepts the rest of the script has a say."""
    outcome = "no evidence"
    for without, whole in script.slips:
        accepting = ask(whole, [])
        for solver in ask(without, []):
            if (solver in accepting) == (refusal is None):
                return "confirmed"
            outcome = "DISAGREES"
    return "listed in the manual" if outcome == "DISAGREES" and any(words in (refusal or "") for words in LISTED) else outcome


def claims_in(run, verdict, script, is_plain):
    claims = {}
    if "value" in run:
        is_value = f"(= value {script.value_for_solvers(run['value'], is_plain)})"
        claims["value"] = [(f"(not {is_value})", "unsat")] * (not run.get("unspecified")) + [(is_value, "sat")]
    if verdict != "unknown" and not script.is_contradictory:
        claims[verdict] = [("(not condition)", "unsat" if verdict == "terminates" else "sat")]
    return claims


def compare(seed, features=None):
    """What became of each comparison on one script."""
    script = Script(seed, features)
    checked = descent("check", "--entry", "probe", text=script.text)
    if script.slip:
        return {"refusal" if "message" in checked else "acceptance": judge_slip(script, checked.get("message"))}
    if "message" in checked:
        return {"refusal": "DISAGREES"}
    outcome = {}
    run = descent("run", "value", "--fuel", "100000", text=script.text)
    if "value" not in run and "descent has no value" not in run.get("message", ""):
        outcome["end of run"] = "DISAGREES"
    if script.is_contradictory:
        outcome["handed over"] = "DISAGREES" if checked["verdict"] == "terminates" else "confirmed"
    # Each solver refuses some valid scripts, as when a pattern's variable hides a function.
    for is_plain in [True] if script.is_dialect else [False, True]:
        try:
            claims = claims_in(run, checked["verdict"], script, is_plain)
        except ValueError:
            return {**outcome, "sort of value": "DISAGREES"}
        questions = [formula for each in claims.values() for formula, _ in each]
        if answers := ask(script.plain if is_plain else script.as_written, questions):
            return {**outcome, "acceptance of the plain text" if is_plain else "acceptance": "confirmed",
                    **{kind: judge(answers, each) for kind, each in claims.items()}}
    return {**outcome, "acceptance": "DISAGREES"}


def campaign(seeds, features=None):
    """The seeds of each kind of comparison and outcome."""
    found = collections.defaultdict(list)
    with multiprocessing.Pool() as pool:
        for seed, outcome in zip(seeds, pool.starmap(compare, [(seed, features) for seed in seeds], chunksize=10)):
            for entry in outcome.items():
                found[entry].append(seed)
    return found


class AgainstSolvers(unittest.TestCase):
    def test_scripts_are_read_as_the_solvers_read_them(self):
        found = campaign(range(300))
        self.assertEqual({kind: seeds for (kind, outcome), seeds in found.items() if outcome == "DISAGREES"}, {})
        for kind, least in [("acceptance", 30), ("refusal", 3), ("value", 100), ("terminates", 30), ("loops", 30)]:
            self.assertGreater(len(found[kind, "confirmed"]), least, kind)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--scripts", type=int, required=True)
    parser.add_argument("--first", type=int, default=0)
    parser.add_argument("--features", type=lambda text: set(text.split(",")))
    parser.add_argument("--show", action="store_true", help="print the scripts, and compare nothing")
    options = parser.parse_args()
    seeds = range(options.first, options.first + options.scripts)
    if options.show:
        for script in (Script(seed, options.features) for seed in seeds):
            print(f"{script.text}; Its plain text:\n{script.plain}")
        return 0
    found = campaign(seeds, options.features)
    for (kind, outcome), where in sorted(found.items()):
        print(f"{kind}: {outcome}: {len(where)}", *(where[:20] if outcome in ("DISAGREES", "solvers differ") else []))
    return any(outcome == "DISAGREES" for _, outcome in found)


if __name__ == "__main__":
    sys.exit(main()) if "--scripts" in sys.argv else unittest.main()
