"""One made-up winter with a wind of 5 m/s, in the layouts of public weather services."""

import math
from datetime import datetime, timedelta

import numpy as np
import pytest
from pytest import approx

from hospital_heat.readers.weather.hourly import read_weather

START = datetime(2022, 12, 1)
TIMES = [START + timedelta(hours=hour) for hour in range(0, 90 * 24, 3)]
AIR_C = [round(-4 + 16 * math.sin(i / 37) + 2 * math.sin(i * math.pi / 4), 1) for i in range(720)]

LAYOUTS = {
    "TMY3": (
        '999999,"HILL FARM",MN,-6.0,45.0,-93.0,250\nDate (MM/DD/YYYY),Time (HH:MM),GHI (W/m^2),'
        "GHI source,TotCld (tenths),TotCld source,Dry-bulb (C),Dry-bulb source,"
        "Dry-bulb uncert (code),Dew-point (C),Dew-point source,RHum (%),Wdir (degrees),"
        "Wdir source,Wspd (m/s),Wspd source,Wspd uncert (code),Alb (unitless),Alb source",
        "{at:%m/%d/%Y,%H:%M},0,1,9,{flag},{c},{flag},7,-30,A,80,200,A,5.0,{flag},7,0.2,F",
    ),
    "ISD": (
        "STATION,DATE,SOURCE,LATITUDE,NAME,REPORT_TYPE,CALL_SIGN,WND,CIG,TMP,DEW,SLP",
        '99999099999,{at:%Y-%m-%dT%H:%M:%S},4,50.1,"HILL, UP",FM-12,99999,"200,1,N,0050,1",'
        '"99999,9,9,N","{tenths:+05},{flag}","-0300,1","10189,1"\n'
        '99999099999,{at:%Y-%m-%dT%H:%M:%S},4,50.1,"HILL, UP",FM-15,UKHH,"999,9,9,9999,9",'
        '"99999,9,9,N","{bad}","+9999,9","99999,9"',
    ),
    "LCD": (
        "STATION,DATE,REPORT_TYPE,SOURCE,DailyAverageDryBulbTemperature,DailyPeakWindSpeed,"
        "HourlyDewPointTemperature,HourlyDryBulbTemperature,HourlyRelativeHumidity,"
        "HourlyWetBulbTemperature,HourlyWindDirection,HourlyWindGustSpeed,HourlyWindSpeed",
        "72000099999,{at:%Y-%m-%dT%H:%M:%S},FM-15,7,,,-20,{f:.2f},80,1,VRB,30,11.185\n"
        "72000099999,{at:%Y-%m-%dT%H:%M:%S},FM-12,4,,,-20,{f:.2f}{suspect},80,1,200,,11.185",
    ),
    "Open-Meteo": (
        "latitude,longitude,elevation,utc_offset_seconds,timezone\n50.0,36.2,150.0,0,GMT\n\n"
        "time,temperature_2m (°C),apparent_temperature (°C),wind_speed_100m (km/h),"
        "wind_speed_10m (km/h),wind_gusts_10m (km/h),soil_temperature_0_to_7cm (°C)",
        "{at:%Y-%m-%dT%H:%M},{c},-30,40,18,50,1",
    ),
    "Meteostat": (
        "time,temp,dwpt,rhum,prcp,snow,wdir,wspd,wpgt,pres,tsun,coco",
        "{at},{c},-30,80,0,,200,18,40,1010,,3",
    ),
    "Meteostat with sources": (
        "year,month,day,hour,temp,temp_source,rhum,rhum_source,wspd,wspd_source",
        "{at:%Y,%m,%d,%H},{c},src_{flag},80,metar,18,metar",
    ),
    "NASA POWER": (
        "-BEGIN HEADER-\nDates (month/day/year): 12/01/2022 through 02/28/2023\nParameter(s):\n"
        "T2M       MERRA-2 Temperature at 2 Meters (C)\n"
        "TS        MERRA-2 Earth Skin Temperature (C)\n"
        "WS10M     MERRA-2 Wind Speed at 10 Meters (m/s)\n-END HEADER-\n"
        "YEAR,MO,DY,HR,TS,T2M,T2MDEW,QV2M,WS50M,WS10M,WD10M",
        "{at:%Y,%m,%d,%H},1,{c},-30,2.1,9,5,200",
    ),
    "rp5": (
        "# Метеостанция Ферма, WMO_ID=99999, выборка с 01.12.2022 по 28.02.2023, все дни\n#\n"
        '"Местное время в Ферме";"T";"Po";"P";"Pa";"U";"DD";"Ff";"ff10";"ff3";"Tn";"Tx";"Td";"tR"',
        '"{at:%d.%m.%Y %H:%M}";"{c}";"750.1";"765.0";"0.3";"80";"Ветер, дующий с {flag}";"5";"";'
        '"12";"-9";"";"-30";"12";',
    ),
    "Environment Canada": (
        "Longitude (x),Latitude (y),Station Name,Climate ID,Date/Time (LST),Year,Month,Day,"
        "Time (LST),Temp (°C),Temp Flag,Dew Point Temp (°C),Wind Dir (10s deg),Wind Dir Flag,"
        "Wind Spd (km/h),Wind Spd Flag,Hmdx,Wind Chill,Weather",
        "-75.7,45.4,HILL,6100000,{at:%Y-%m-%d %H:%M,%Y,%m,%d,%H:%M},{c},,-30,20,,18,,,-35,NA",
    ),
    "Environnement Canada": (
        "Date/Heure (HNL);Temp (°C);Point de rosée (°C);Dir. du vent (10s deg);"
        "Vit. du vent (km/h);Refroid. éolien",
        "{at:%Y-%m-%d %H:%M};{c};-30;20;18;-35",
    ),
    "DWD": (
        "STATIONS_ID;MESS_DATUM;QN;PP_10;TT_10;TM5_10;RF_10;TD_10;FF_10;DD_10;eor",
        "   44;{at:%Y%m%d%H%M};  3; 990.1; {c}; -9.0; 80.0; -30.0; 5.0; 200;eor",
    ),
    "KNMI": (
        "# FF : Wind speed (in 0.1 m/s)\n# T : Temperature (in 0.1 degrees Celsius)\n"
        "# STN,YYYYMMDD,HH,DD,FF,T,TD",
        "260,{at:%Y%m%d},{at.hour},200,50,{tenths},-300",
    ),
    "OpenWeather": (
        "dt,dt_iso,timezone,city_name,temp,dew_point,feels_like,temp_min,temp_max,wind_speed,"
        "wind_deg,wind_gust",
        "{unix},{at} +0000 UTC,7200,Hill,{k:.2f},240,240,240,300,5,200,9",
    ),
    "Unix time beside its zone": ("dt,timezone,temp,wind_speed", "{unix},7200,{k:.2f},5"),
    "Iowa Mesonet": ("station,valid,tmpf,dwpf,drct,sknt,gust", "X,{at},{f:.2f},M,200,9.719,M"),
    "both units": ("time,temp_c,temp_f,wind_kph,windchill_c", "{at},{c},{f:.0f},18,-30"),
    "flags in the cells": ("time,T (°C),Speed (m/s)", "{at},{c}{letter},5"),
    "other clock times": (
        "Date,Time zone,Sunrise,Time,T (°C),WindSpeed_kmh",
        "{at:%Y-%m-%d},02:00,07:{at:%d},{at:%H:%M},{c},18",
    ),
    "ERA5": ("valid_time,u10,v10,d2m,t2m", "{at},-3,4,240,{k:.2f}"),
    "units in the cells": ("Time,Temperature,Wind,Wind Speed", "{at},{f:.2f} °F,NW,11.185 mph"),
    "a station renamed": ("Station,Time,Temp (°C),Ветер (м/с)", "Hill {at.year},{at},{c},5"),
}


def rows(row):
    for i, (at, c) in enumerate(zip(TIMES, AIR_C, strict=True)):
        yield row.format(
            at=at,
            unix=1669852800 + 10_800 * i,
            c=c,
            f=1.8 * c + 32,
            k=c + 273.15,
            tenths=round(10 * c),
            flag="ACF"[i // 5 % 3],
            letter="CF"[i // 5 % 2],
            suspect="s" * (i % 50 == 3),
            bad="+0450,3" if i % 9 else "+9999,9",
        )


@pytest.fixture
def read(tmp_path):
    def from_lines(*lines):
        (path := tmp_path / "winter.csv").write_text("\n".join(lines), "utf-8")
        return read_weather(path)

    return from_lines


def assert_the_winter(weather):
    air = np.r_[weather.air_c[-31 * 24 :: 3], weather.air_c[: 59 * 24 : 3]]
    np.testing.assert_allclose(air, AIR_C, atol=0.01)


@pytest.mark.parametrize("service", LAYOUTS)
def test_air_and_wind(read, service):
    heading, row = LAYOUTS[service]
    weather = read(heading, *rows(row))
    assert_the_winter(weather)
    assert weather.wind_m_s[: 58 * 24] == approx(5, abs=0.001)


def test_downloads_joined_end_to_end_each_with_a_daily_table(read):
    heading, row = LAYOUTS["Open-Meteo"]
    hours = list(rows(row))
    daily = ["", "time,wind_speed_10m_max (km/h)", *(f"{at:%Y-%m-%d},35" for at in TIMES[::8]), ""]
    weather = read(heading, *hours[:248], *daily, heading, *hours[248:], *daily)
    assert_the_winter(weather)
    assert sum("Another table" in str(each) for each in weather.warnings) == 2
