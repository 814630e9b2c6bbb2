"""The options of one kind of room, each sized once on a loop of its own."""

import math
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from ..checks.backup import backup_findings
from ..checks.findings import findings_of
from ..checks.resources import most_air_heaters
from ..layout.placing import most_that_fit
from ..project.editing import Data
from ..project.fittings import Group
from ..project.model import parse
from ..project.module import PLACE_KEYS
from ..sizing.design import Design
from ..sizing.finding import Finding
from ..sizing.off_loop import OffLoop
from ..sizing.packing import packing_list
from ..sizing.packing.plant import plant_items
from ..sizing.packing.safety import safety_items
from ..sizing.packing.sources import source_items
from ..sizing.packing.supplies import fuel_store_items
from ..sizing.results import ModuleDesign
from ..sizing.solve import size_unchecked
from ..sizing.source import PlantLoad
from .faults import Faults, quick_findings
from .goals import AIR_HEATERS, PANELS, Vector, of_fuel, of_kit
from .plants import Plants
from .space import (
    BOTH,
    FREE,
    WALL,
    Choices,
    Fit,
    Setup,
    Space,
    every_one_of,
    first_of,
    may_hang_free,
    single_changes,
    stands_alone,
)
from .tables import Outcome, module_table, project_tables, without

SMALL_SEARCH = 32
"""Up to so many ways to hang heaters are all sized. Beyond, one choice changes at a time."""
ROOMIEST_TYPES = 3
HALL_HEATERS = 150
"""A room with more takes seconds to size, so its fittings are not varied."""
_OF_A_PLAIN_GROUP = {"type", "mount", "count", "foil", "guard", "series", "strings_follow"}
_ONCE_FOR_ALL = ("hose-repair-kit", "test-gauge", "panel-repair-kit", "burner-service-kit")
_OF_A_NEIGHBOUR = ("shape", "length_m", "width_m", "eave_m", "ridge_m", "openings", *PLACE_KEYS)


@dataclass(frozen=True, eq=False)
class RoomOption:
    fit: Fit
    outcome: Outcome
    needs_standby: bool
    faults: Faults
    counts: Counter[str]
    """The working heaters of each type."""
    heating: str
    """PANELS if any heater is on the loop, AIR_HEATERS if all blow air, or else empty."""
    figures: Vector
    """Without the plant, and without the fuel for the loop's heat and for electricity."""
    load: PlantLoad
    peak: PlantLoad
    fill_l: float
    room_load_w: float
    left_over: int
    """The heaters that find no place."""
    piping: str
    """The kind that was laid."""

    @property
    def on_loop(self) -> bool:
        return self.heating == PANELS

    @property
    def is_hall(self) -> bool:
        return self.counts.total() > HALL_HEATERS

    def serves(self, heating: str) -> bool:
        """A room that needs no heater suits every kind of heating."""
        return not heating or self.heating == heating or not (self.counts or self.faults.errors)


class Room:
    """It stands for all modules that are like it."""

    def __init__(
        self,
        space: Space,
        plants: Plants,
        present: Design,
        alike: Sequence[ModuleDesign],
        tick: Callable[[], object],
    ) -> None:
        """`tick` is called before each sizing."""
        self.space, self.plants, self.present, self.tick = space, plants, present, tick
        self.indices = sorted(module.index for module in alike)
        self.index, self.module = alike[0].index, alike[0].module
        self.shells, self.hung = space.shell_choices(self.module), space.hung_choices(self.module)
        self.standing = [
            name
            for name in space.standing
            if not (self.module.is_under_ground and space.heaters[name].kind == "stove")
        ]
        self._options: dict[tuple[Fit, Setup | None], RoomOption] = {}

    def options(self, setup: Setup) -> list[RoomOption]:
        """Those sized so far."""
        return [option for (_, own), option in self._options.items() if own in (None, setup)]

    def option(self, fit: Fit, setup: Setup) -> RoomOption:
        own = setup if self.space.uses_loop(self.module, fit) else None
        if (fit, own) not in self._options:
            self._options[fit, own] = self._sized(fit, own)
        return self._options[fit, own]

    def seed(self, setup: Setup) -> None:
        """Sizes every air heater in every shell, and a start for the panels."""
        if self.module.is_unheated:
            self.option(Fit(), setup)
            return
        for fit in self._hung_seeds():
            self.option(fit, setup)
        shells = dict(self.shells)
        if math.prod(map(len, shells.values())) * len(self.standing) > SMALL_SEARCH:
            shells["covered"] = shells["covered"][:1]  # `neighbours` takes the covers off
        for shell in every_one_of(shells):
            self._size_standing(Fit(**shell), setup)

    def neighbours(self, option: RoomOption) -> Iterator[Fit]:
        """The fits that differ in one choice, but for those that cannot be better."""
        fit, space = option.fit, self.space
        if self.module.is_unheated:
            return
        if fit.heater and stands_alone(space.heaters[fit.heater]):  # `seed` has sized the rest
            yield from (fit._replace(covered=each) for each in self.shells["covered"])
            return
        if not fit.heater and self.hung["heater"]:
            yield fit._replace(**first_of(self.hung))
        choices = {**self.shells, **(self.hung if fit.heater else self._fittings)}
        for key in choices.keys() & {"envelope", "floor", "covered", "foil"}:
            # Each is listed from the warmest down. A room that is short gains nothing from less.
            at = choices[key].index(getattr(fit, key))
            choices[key] = choices[key][max(0, at - 1) : at + 2 - bool(option.faults.errors)]
        if fit.piping == "auto":
            choices["piping"] = [
                each for each in choices.get("piping", ()) if each != option.piping
            ]
        if fit.heater:
            choices["heater"] = self._other_types(option) if space.hung else choices["heater"]
            for key in ("heater", "mount"):
                choices[key] = [v for v in choices[key] if not self._always_worse(key, v, option)]
        if option.is_hall:
            choices = {}
        if fit.mount == WALL and (option.faults.errors or fit.top_up):
            choices["top_up"] = ["", *self._top_ups(option.room_load_w)]
        for change in single_changes(choices):
            if (other := fit._replace(**change)).mount == WALL or not other.top_up:
                yield other

    def _other_types(self, option: RoomOption) -> list[str]:
        """Where heaters find no place, only those of which enough more fits."""
        space, name = self.space, option.fit.heater
        if option.fit.top_up:
            return [each for each in space.hung if each in space.own]
        if not option.left_over:
            return space.like_in_size(name)
        wanted_m2 = self._faces_m2[name] + option.left_over * space.face_m2(name) / 2
        roomier = [each for each in space.hung if self._faces_m2[each] >= wanted_m2]
        return sorted(roomier, key=self._faces_m2.__getitem__, reverse=True)[:ROOMIEST_TYPES]

    @cached_property
    def _faces_m2(self) -> dict[str, float]:
        """The area of each type that finds a place. One that hangs free has two faces."""
        space, walls = self.space, self.present.site.shared_walls[self.index]
        areas = dict.fromkeys(space.hung, 0.0)
        for mount, faces in ((WALL, 1), (FREE, 2))[: 1 + (FREE in self.hung["mount"])]:
            module = self.module.model_copy(update={"heaters": (Group(mount=mount),)})
            for name in areas:
                count = most_that_fit(module, [space.heaters[name]], [0], walls, 0)
                areas[name] += faces * count * space.face_m2(name)
        return areas

    def _always_worse(self, key: str, value: object, than: RoomOption) -> bool:
        """Whether a choice has been tried, and has had more faults every time."""
        tried = [o.faults for o in self._options.values() if getattr(o.fit, key) == value]
        return bool(tried) and min(tried) > than.faults

    def _top_ups(self, load_w: float) -> list[str]:
        """For where panels alone cannot do it: the two smallest that could carry the load."""
        heaters, most = self.space.heaters, most_air_heaters(self.module)
        air = [name for name in self.standing if heaters[name].kind == "air"]
        return [name for name in air if most * heaters[name].output_w >= load_w][:2] or air[-1:]

    @cached_property
    def _fittings(self) -> dict[str, Sequence[object]]:
        on_loop = self.space.uses_loop(self.module, Fit())
        return dict(self.space.fitting_choices()) if on_loop else {}

    @property
    def _ways_to_hang(self) -> list[Choices]:
        """One plain group on the walls is among the search's own, so it is not tried twice."""
        group, *others = self.module.heaters or (Group(mount=FREE),)
        is_plain = (
            not others and group.mount == WALL and group.model_fields_set <= _OF_A_PLAIN_GROUP
        )
        covered = (
            WALL in self.hung["mount"]
            and self.space.project.type_name(group) in self.hung["heater"]
        )
        as_entered = [] if is_plain and covered else [{**self.shells, **self._fittings}]
        return [*as_entered, {**self.shells, **self.hung}]

    @property
    def hung_fits(self) -> int:
        """How many there are, with those that keep the heaters as entered."""
        return sum(math.prod(map(len, each.values())) for each in self._ways_to_hang)

    def _hung_seeds(self) -> Iterator[Fit]:
        """As entered, and with the first type of panel and each type in stock."""
        for choices in filter(lambda each: all(each.values()), self._ways_to_hang):
            if self.hung_fits <= SMALL_SEARCH:
                yield from (Fit(**each) for each in every_one_of(choices))
                continue
            yield (first := Fit(**first_of(choices)))
            if self.present.modules[self.index].heater_count > HALL_HEATERS:
                continue
            names = list(choices.get("heater", ()))
            owned = [name for name in names if name in self.space.own]
            usual = [name for name in names if name not in owned][:1]
            yield from (first._replace(heater=str(name)) for name in (*owned, *usual))

    def _size_standing(self, shell: Fit, setup: Setup) -> None:
        """From the largest down, until more than a tent takes cannot even meet the load."""
        load_w = 0.0
        for name in reversed(self.standing):
            most_w = most_air_heaters(self.module) * self.space.heaters[name].output_w
            if most_w >= load_w:
                load_w = self.option(shell._replace(heater=name), setup).room_load_w

    def _sized(self, fit: Fit, setup: Setup | None) -> RoomOption:
        outcome = Outcome()
        design = self._design(fit, outcome, setup, False)
        if fit.mount in (WALL, BOTH) and (split := self._split(fit, design.modules[0])):
            design = self._design(fit, outcome := split, setup, False)
        module, margin = design.modules[0], self.module.margin
        if margin and module.heater_count < (module.heaters_needed or 0) * (1 + margin) - 1e-6:
            design = self._design(fit, outcome := outcome._replace(keeps_margin=True), setup, False)
        standby = self.space.may.source and any(
            finding.code == "no-backup"
            for alike in design.alike
            for finding in backup_findings(design, alike[0])
        )
        if standby:
            design = self._design(fit, outcome, setup, True)
        design = design.with_findings(findings_of(design))
        return _option(fit, outcome, standby, design, self._own_findings(design))

    def _split(self, fit: Fit, on_walls: ModuleDesign) -> Outcome | None:
        """How many stay on the walls, if not all do."""
        count, fitting = on_walls.heater_count, on_walls.fitting_counts[0]
        if fit.top_up:
            return Outcome(fitting // 2)
        staying = min(fitting, count // 2) if fit.mount == BOTH else fitting
        if 0 < staying < count and may_hang_free(self.module):
            return Outcome(staying, hung_free=True)
        return None

    def _design(self, fit: Fit, outcome: Outcome, setup: Setup | None, standby: bool) -> Design:
        self.tick()
        module = self._hose | module_table(self.space, self.index, fit, outcome)
        source = self.plants.table(0, standby)
        if self._hose:
            source = without(source, "x_m", "y_m", "generator", "fuel_store")
        data = project_tables(self.space, [module, *self._neighbours], setup, source)
        return size_unchecked(parse(without(data, "tests")))

    def _own_findings(self, design: Design) -> list[Finding]:
        """Those of the plant wait for the whole design."""
        others = {module.title for module in design.modules[1:]}
        return [
            finding
            for finding in quick_findings(design)
            if not finding.subjects or set(finding.subjects) - others
            if finding.path[0] != "source" or finding.code == "no-backup"
        ]

    @cached_property
    def _hose(self) -> Data:
        """In a hospital, a module's share of the outdoor hoses."""
        modules, site = self.present.modules, self.present.site
        if len(modules) == 1:
            return {}
        share = sum(segment.length_m for segment in site.segments) / len(modules)
        return {"hose_m": min(2000.0, max(share, self.space.project.loop.hose_m))}

    @cached_property
    def _neighbours(self) -> list[Data]:
        """Joined modules, as wards without heaters: the balance takes those at their set points."""
        space, tables = self.space, []
        for index in sorted({w.other_index for w in self.present.site.shared_walls[self.index]}):
            table, other = space.data["modules"][index], space.project.modules[index]
            if not other.is_unheated:
                table = {key: table[key] for key in table if key in _OF_A_NEIGHBOUR}
                table |= {"use": "ward", "indoor_c": other.indoor_c}
            tables.append(table | {"name": f"{self.module.name[:99]} / {index}", "heaters": []})
        return tables


def _option(
    fit: Fit, outcome: Outcome, standby: bool, design: Design, findings: Sequence[Finding]
) -> RoomOption:
    module, loop = design.modules[0], design.loop
    groups, load = [group for group in module.heaters if group.count], loop.source.load
    counts = sum((Counter({group.type: group.count}) for group in groups), Counter[str]())
    blown = bool(groups) and all(group.heater.kind == "air" for group in groups)
    # Where no count will do none is installed, but the option is still of its kind.
    piped = any(group.heater.on_loop for group in groups or module.heaters * module.is_short)
    wood_kg_day = 24 * float(load.wood_w) / 1e3 / design.project.source.wood_kwh_kg
    fuel = of_fuel(design.project, 24 * float(load.diesel_l_h), wood_kg_day)
    return RoomOption(
        fit=fit,
        outcome=outcome,
        needs_standby=standby,
        faults=Faults.of(findings, [module]),
        counts=counts,
        heating=PANELS if piped else AIR_HEATERS * blown,
        figures=_kit_of_the_room(design) + fuel,
        load=load,
        peak=OffLoop.installed([module]).plant_load(loop.installed_w, loop.pump_w + loop.fans_w),
        fill_l=module.fill_l,
        room_load_w=module.load_w,
        left_over=sum(module.layout.left_over),
        piping=module.branch.piping.kind if module.branch else "",
    )


def _kit_of_the_room(design: Design) -> Vector:
    """Its packing list, less what a hospital has only once."""
    packing, shared = packing_list(design), [plant_items, safety_items, fuel_store_items]
    shared += [source_items] * design.has_loop
    once = {item.family for part in shared for item in part(design)} | set(_ONCE_FOR_ALL)
    own = tuple(item for item in packing.hardware if item.family not in once)
    return of_kit(replace(packing, hardware=own, fuel=()))
