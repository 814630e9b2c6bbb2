"""The limits by which a design is judged."""

from .. import units as u
from ..language import N_
from .fields import ASSUMED, Table, field
from .kinds import Number, Share


class Limits(Table):
    bed_below_k: float = field(
        1.0,
        N_("Coldest bed below the set point"),
        Number(u.KELVIN, 0, 6),
        N_(
            "With every kind of heating, the temperature that a patient feels must be this close "
            "to the set point."
        ),
        origin=ASSUMED,
    )
    thermostat_rise_k: float = field(
        8.0,
        N_("Thermostat above the set point"),
        Number(u.KELVIN, 0, 8),
        N_(
            "The thermostat is raised by at most this much to bring the coldest bed within its "
            "limit."
        ),
        origin=ASSUMED,
    )
    panel_loss_kpa: float = field(
        10.0,
        N_("Highest pressure loss in a panel"),
        Number(u.KILOPASCAL, 0.1, 200),
        origin=ASSUMED,
    )
    string_flow_l_min: float = field(
        0.3,
        N_("Minimum flow in a string"),
        Number(u.LITRE_PER_MINUTE, 0, 20),
        N_("Below this flow, a crew cannot read and set the valve."),
        origin=ASSUMED,
    )
    channel_speed_m_s: float = field(
        0.1,
        N_("Lowest speed in a channel"),
        Number(u.METRE_PER_SECOND, 0, 2),
        N_("The flow must be fast enough to carry air out."),
        origin=ASSUMED,
    )
    channel_diameter_mm: float = field(
        5.0,
        N_("Smallest hydraulic diameter"),
        Number(u.MILLIMETRE, 1, 50),
        N_("Narrower channels may become blocked."),
        origin=ASSUMED,
    )
    working_kpa: float = field(
        30.0,
        N_("Working pressure of a panel"),
        Number(u.KILOPASCAL, 1, 600),
        N_("Welds must withstand at least this pressure, plus the static head of the panel."),
        origin=ASSUMED,
    )
    turn_heads: float = field(
        2.0, N_("Velocity heads lost in a turn"), Number(u.PLAIN, 0, 20), origin=ASSUMED
    )
    film_kg_m3: float = field(
        1300.0, N_("Film's density"), Number(u.DENSITY, 500, 3000), origin=ASSUMED
    )
    touch_c: float = field(
        43.0,
        N_("Highest temperature safe to touch"),
        Number(u.CELSIUS, 30, 100),
        origin=N_("UK guidance for patients, from a secondary source"),
    )
    hung_kg_m2: float = field(
        5.0,
        N_("Highest load hung on a tent"),
        Number(u.AREAL_MASS, 0, 200),
        N_(
            "The mass of filled heaters per area of floor. Ask the tent's maker, and allow for "
            "snow."
        ),
        origin=ASSUMED,
    )
    burner_clear_m: float = field(
        2.0,
        N_("Burner to module"),
        Number(u.METRE, 2, 100),
        N_(
            "The minimum distance, for protection from fire and exhaust. A generator counts as a "
            "burner."
        ),
        origin=ASSUMED,
    )
    door_clear_m: float = field(
        3.0,
        N_("Burner to door"),
        Number(u.METRE, 2, 100),
        N_("A door with no position is assumed to be anywhere along its wall."),
        origin=ASSUMED,
    )
    fuel_clear_m: float = field(
        5.0,
        N_("Fuel store to module or burner"),
        Number(u.METRE, 2, 100),
        origin=ASSUMED,
    )
    time_in_hand_min: float = field(
        15.0,
        N_("Minimum time after a failure"),
        Number(u.MINUTE, 1, 240),
        N_(
            "The time until the room falls to its outage limit, after a part with no standby fails."
        ),
        origin=ASSUMED,
    )
    cold_start_share: float = field(
        0.03,
        N_("Minimum flow at a cold start"),
        Share(0, 1),
        N_("As a share of the design flow."),
        origin=ASSUMED,
    )
