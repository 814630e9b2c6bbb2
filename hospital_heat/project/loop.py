"""The [loop] table: hoses, pump and tank."""

from .. import units as u
from ..language import N_
from .as_built import by_lock
from .fields import ASSUMED, Table, field
from .kinds import Flag, Number, Share


class Loop(Table):
    hose_m: float = field(
        10.0,
        N_("Hose to a module not on the plan"),
        Number(u.METRE, 0, 2000),
        N_(
            "One way. Used until the module and the source are both on the plan, and lengthened "
            "if the plan needs more."
        ),
        origin=ASSUMED,
    )
    insulation_mm: float = field(
        19.0,
        N_("Hose insulation"),
        Number(u.MILLIMETRE, 0, 100),
        N_("On outdoor hoses. Enter 0 for none."),
        origin=ASSUMED,
    )
    indoor_insulation_mm: float | None = field(
        None,
        N_("Sleeves on indoor hoses"),
        Number(u.MILLIMETRE, 0, 100),
        N_("Enter 0 for none. If empty, they are just thick enough to be safe to touch."),
        empty=N_("sized"),
    )
    shared_mains: bool = field(
        True,
        N_("Modules may share a main"),
        Flag(),
        N_("Where that saves hose. A module with an entered hose length keeps its own main."),
    )
    fill_kpa: float | None = field(
        None,
        N_("Fill pressure"),
        Number(u.KILOPASCAL, 0, 600),
        N_("At the pump's inlet, set by the height of the open expansion tank."),
        empty=N_("sized"),
    )
    relief_kpa: float | None = field(
        None,
        N_("Relief valve"),
        Number(u.KILOPASCAL, 1, 1000),
        N_("Its setting, at the source's outlet."),
        empty=N_("sized"),
    )
    insulation_w_mk: float = field(
        0.04,
        N_("Insulation's conductivity"),
        Number(u.CONDUCTIVITY, 0.01, 1),
        origin=ASSUMED,
        more=True,
    )
    insulation_kg_m3: float = field(
        60.0, N_("Insulation's density"), Number(u.DENSITY, 5, 1000), origin=ASSUMED, more=True
    )
    hose_wall_mm: float = field(
        3.0, N_("Hose wall"), Number(u.MILLIMETRE, 0.5, 20), origin=ASSUMED, more=True
    )
    hose_rating_kpa: float = field(
        300.0,
        N_("Hose's working pressure"),
        Number(u.KILOPASCAL, 20, 2500),
        N_("Other heaters on the loop are assumed to withstand the same pressure."),
        origin=ASSUMED,
        more=True,
    )
    hose_slack: float = field(
        0.15,
        N_("Hose slack"),
        Share(0, 2),
        N_("Added to lengths taken from a plan."),
        origin=ASSUMED,
        more=True,
    )
    tail_m: float | None = field(
        None,
        N_("Hose from manifold to heater"),
        Number(u.METRE, 0, 200),
        N_("One way."),
        empty=N_("from the plan"),
        more=True,
    )
    hose_credit: float = field(
        0.5,
        N_("Useful share of hose heat"),
        Share(0, 1),
        N_("Indoor hoses lie on the floor and against the walls, so the rest is lost."),
        origin=ASSUMED,
        more=True,
    )
    hose_speed_m_s: float = field(
        1.2,
        N_("Highest speed in a hose"),
        Number(u.METRE_PER_SECOND, 0.1, 5),
        origin=ASSUMED,
        more=True,
    )
    hose_gradient_pa_m: float = field(
        200.0,
        N_("Highest loss in a hose"),
        Number(u.PASCAL_PER_METRE, 10, 5000),
        origin=ASSUMED,
        more=True,
    )
    hose_cooling_k: float = field(
        5.0,
        N_("Highest temperature drop to a module"),
        Number(u.KELVIN, 0.5, 50),
        N_("If the supply would cool by more than this, the module's bypass passes more liquid."),
        origin=ASSUMED,
        more=True,
    )
    valve_loss_kpa: float = field(
        3.0,
        N_("Loss in valve and manifold"),
        Number(u.KILOPASCAL, 0, 100),
        N_("Of each module, at the design flow."),
        origin=ASSUMED,
        more=True,
    )
    manifold_kg: float = field(
        6.0,
        N_("Mass of valves and manifold"),
        Number(u.KILOGRAM, 0, 200),
        N_("Of a module with a 25 mm bore and four ports. Other sizes are scaled from it."),
        origin=ASSUMED,
        more=True,
    )
    guard_kg_m2: float = field(
        1.5, N_("Mass of a guard"), Number(u.AREAL_MASS, 0, 50), origin=ASSUMED, more=True
    )
    batten_kg_m: float = field(
        0.2, N_("Mass of battens"), Number(u.LINEAR_MASS, 0, 20), origin=ASSUMED, more=True
    )
    foil_kg_m2: float = field(
        0.15, N_("Mass of foil"), Number(u.AREAL_MASS, 0, 10), origin=ASSUMED, more=True
    )
    shut_off_ratio: float = field(
        1.3,
        N_("Pump's shut-off head ÷ duty head"),
        Number(u.PLAIN, 1.01, 5),
        origin=ASSUMED,
        more=True,
    )
    plant_loss_w_k: float | None = field(
        None,
        N_("Heat loss of casing, pump and tank"),
        Number(u.CONDUCTANCE, 0, 2000),
        N_("From the supply to the outdoor air."),
        empty=N_("estimated from the output"),
        more=True,
    )
    pump_efficiency: float = field(
        0.2, N_("Pump's efficiency"), Share(0.02, 1), origin=ASSUMED, more=True
    )
    pump_kg: float | None = field(
        None,
        N_("Mass of pump, tank and safety valves"),
        Number(u.KILOGRAM, 0, 2000),
        empty=N_("assumed from their size"),
        more=True,
    )
    tank_reserve: float = field(
        0.5,
        N_("Reserve in the expansion tank"),
        Share(0, 5),
        N_("Added to the liquid's expansion."),
        origin=ASSUMED,
        more=True,
    )
    by_lock: tuple[str, ...] = by_lock()
