"""How well a neighbour stands in for a station that is left out, and how fast a search is."""

import time

import numpy as np

from hospital_heat.project.design_climate import altitude_correction, from_place
from hospital_heat.readers.places.search import MOST_FOUND, look_up
from hospital_heat.readers.places.stations import all_stations, nearest

SAME_SITE_KM = 3.0


def errors_k(by_altitude):
    for site in all_stations():
        if site.cold_c < 0:
            around = nearest(*site.position, 10, site.altitude_m if by_altitude else None)
            other = next(each.station for each in around if each.distance_km > SAME_SITE_KM)
            correction = altitude_correction(site.altitude_m, other.altitude_m) * by_altitude
            yield other.cold_c + correction - site.cold_c


def search_s(text):
    start = time.process_time()
    for place in look_up(text).places[:MOST_FOUND]:
        from_place(place)
    return time.process_time() - start


if __name__ == "__main__":
    print(f"first search: {search_s('Kramatorsk'):.2f} s")
    texts = ("Краматорськ", "Warsaw, Poland", "Часів Яр", "الموصل")
    keys = [search_s(text[:end]) for text in texts for end in range(1, len(text) + 1)]
    print(f"a key: median {np.median(keys):.3f} s, longest {max(keys):.3f} s")
    for title, by_altitude in (("nearest", False), ("best fit, corrected", True)):
        errors = np.array(list(errors_k(by_altitude)))
        print(
            f"{title}: {len(errors)} stations, mean error {abs(errors).mean():.2f} K, "
            f"over 3 K too warm at {(errors > 3).mean():.0%}"
        )
