"""The search for the cheapest whole foundation, with improvement and without.

It takes the cheapest choice that is still open, screens it on the situations that have governed so
far, and confirms it on all of them. `Lessons` carries what each design shows over to the others.
"""

from collections.abc import Callable, Iterator, Sequence
from math import inf

from workflows.inputs.own_limits import Changes
from workflows.studies.outcome import ONLY, Finding, Outcome
from workflows.studies.whole.choices import BeamDimensions, BodyOption, Choice, Choices
from workflows.studies.whole.lessons import Lessons, Standing, described

#: Designs some variants of the case, at the same time where it can.
Runner = Callable[[Sequence[Changes]], list[Outcome]]
#: The situations to design, or None for all.
Screen = list[str] | None
_AT_ONCE = 2
_OF_WEIGHT_ALONE = ("axial", "bearing", "uplift")


class Search:
    """The state of a search. `run` carries it to its end."""

    def __init__(self, choices: Choices, design: Runner) -> None:
        self.choices, self._design, plan = choices, design, choices.plan
        least = min(choices.beams.values()) * plan.beam.price
        self.standings = {each: Standing(each.cost_without_beams + least) for each in choices}
        self._lessons = Lessons(choices, self.standings)
        #: How many designs were screens, and how many were of all the situations.
        self.counts = {"screened": 0, "complete": 0}
        #: The situations of the screen, without improvement and with it.
        self._screens = {False: set[str](), True: set[str]()}
        self._at_rest = [
            load.name
            for load in plan.case.load
            if not (load.shear or load.ground or load.changes_the_ground)
        ]

    def run(self) -> None:
        if self.choices.plan.search == "all":
            while batch := [each for each, own in self.standings.items() if own.is_open]:
                for choice, outcome in self._designed(dict.fromkeys(batch)):
                    self._judge(choice, outcome, is_complete=True)
            return
        self._try_at_rest()
        self._find_what_governs()
        while batch := self._next():
            screens = {choice: self._screen_for(choice) for choice in batch}
            for choice, outcome in self._designed(screens):
                self._take_in(choice, outcome, is_complete=screens[choice] is None)

    def _try_at_rest(self) -> None:
        """Rule out each pile that cannot carry its weight, whatever else is built."""
        by_type, bare = self.choices.piles, self.choices.bodies[0]
        count = max(map(len, by_type)) if self._at_rest else 0
        tried = [Choice(tuple(own[n % len(own)] for own in by_type), bare) for n in range(count)]
        for choice, outcome in self._designed(dict.fromkeys(tried, self._at_rest)):
            for finding in outcome.findings:
                if finding.excess > 1 and finding.check in _OF_WEIGHT_ALONE:
                    self._lessons.rule_out(choice, finding, lambda other: True)

    def _find_what_governs(self) -> None:
        """Start the screens with what governs each term, in the stiffest unimproved piles."""
        bare = [each for each, own in self.standings.items() if own.is_open and not each.body.mix]
        stiffest = sorted(bare, key=lambda choice: choice.stiffness)[-1:]
        for choice, outcome in self._designed(dict.fromkeys(stiffest)):
            governing = {each.term: each.situation for each in outcome.findings if each.situation}
            for screen in self._screens.values():
                screen |= set(governing.values()) - set(self._at_rest)
            self._take_in(choice, outcome, is_complete=True)

    def _next(self) -> list[Choice]:
        """List the cheapest open choices that may beat the best so far, of unlike improvements."""
        best = dict.fromkeys((False, True), inf)
        for choice, own in self.standings.items():
            if own.is_confirmed:
                best[bool(choice.body.mix)] = min(best[bool(choice.body.mix)], own.cost)
        hopeful = [
            c for c, e in self.standings.items() if e.is_open and e.cost < best[bool(c.body.mix)]
        ]
        hopeful.sort(key=lambda choice: self.standings[choice].cost)
        probes = [each for each in self._lessons.probes if self.standings[each].is_untried]
        firsts: dict[BodyOption, Choice] = {}
        for choice in (*probes, *hopeful):
            firsts.setdefault(choice.body, choice)
        return list(firsts.values())[:_AT_ONCE]

    def _screen_for(self, choice: Choice) -> Screen:
        if self.standings[choice].outcome or self._lessons.probes.get(choice):
            return None
        return sorted(self._screens[bool(choice.body.mix)]) or None

    def _designed(self, screens: dict[Choice, Screen]) -> Iterator[tuple[Choice, Outcome]]:
        sizes = list(self.choices.beams)
        variants = [
            self.choices.changes(choice, self._size_of(choice)) | {ONLY: (screen, sizes)}
            for choice, screen in screens.items()
        ]
        for screen in screens.values():
            self.counts["screened" if screen else "complete"] += 1
        return zip(screens, self._design(variants) if variants else [], strict=True)

    def _size_of(self, choice: Choice) -> BeamDimensions:
        """Give a choice's size of beam. Until it has one, the shallowest adds least axial force."""
        return self.standings[choice].size or min(self.choices.beams, key=lambda size: size[1])

    def _take_in(self, choice: Choice, outcome: Outcome, *, is_complete: bool) -> None:
        failures = self._judge(choice, outcome, is_complete=is_complete)
        self._lessons.learn(choice, outcome, failures)
        if is_complete:
            worst = {each.type: each.situation for each in failures if each.situation}
            self._screens[bool(choice.body.mix)] |= {*worst.values(), *outcome.unsolved}

    def _judge(self, choice: Choice, outcome: Outcome, *, is_complete: bool) -> list[Finding]:
        """Bring a choice's standing up to date with its design, and list what it fails."""
        standing, size = self.standings[choice], self._size_of(choice)
        standing.outcome, trial = outcome, self.choices.cheapest_beams(outcome.beams)
        failures = [each for each in outcome.findings if each.excess > 1]
        if outcome.status != "ok":
            standing.rejection = outcome.cause
        elif failures or trial is None:
            standing.rejection = described(failures[-1]) if failures else "no size of beam passes"
        else:
            standing.size = trial.size
            standing.cost = choice.cost_without_beams + self.choices.beam_cost(trial)
            # Other beams have another lever, and so other axial forces. They need their own design.
            standing.sizes_designed |= {size} if is_complete else set()
            if trial.size in standing.sizes_designed:
                standing.is_confirmed = trial.size == size and outcome.verdict == "pass"
                doubts = " | ".join(outcome.undecided) or "it does not pass with those beams"
                standing.rejection = None if standing.is_confirmed else doubts
        return failures
