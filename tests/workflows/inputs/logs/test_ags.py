"""AGS files, of version 3 and 4."""

import pytest
from boring_logs import AGS, AGS3, QUOTED_AGS, column, imported


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "cp1252", "utf-16"])
@pytest.mark.parametrize(
    "text",
    [
        QUOTED_AGS,
        AGS3,
        AGS3.replace('sandy"', 'sandy CL"').replace('"CLAY at', '"AY at'),
        f'{AGS3}"**DICT"\n"*DICT_TYPE","*DICT_GRP","*DICT_HDNG"\n"HEADING","ISPT","ISPT_TOP"',
        AGS.replace("\n", ",,,\n"),
        AGS.replace(",", ";"),
        QUOTED_AGS.replace('"DATA"', ' "DATA"').replace('","', '", "'),
        QUOTED_AGS.replace("ALLUVIUM", 'ALLUVIUM,\n6" casing'),
        QUOTED_AGS.replace(". ALLUVIUM", '. 6" casing'),
        '"GROUP","ABBR"\n"HEADING","A","B"\n"DATA","open\n"DATA"\n' + QUOTED_AGS,
        QUOTED_AGS.replace('"BH2","1.00","9",', '"BH2",'),
    ],
    ids=range(11),
)
def test_every_form_gives_one_profile(tmp_path, text, encoding):
    found, _ = imported(tmp_path, text, "--hole", "BH1", encoding=encoding)
    assert column(found, "name") == ["Soft sandy CLAY at 20°", "Dense clayey SAND"]
    assert column(found, "N") == [4, (75 + 25) / 2]
    assert column(found, "E") == [5320, None]
    assert found["site"]["water_level"] == 2.4


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ('"DATA","BH1","0', '"DATE","BH1","0', "line 4, in GEOL"),
        ('"4.00","8.00",', '"4.00",', "line 5, in GEOL"),
        ('"1.50","4",', '"1.50","4","4",', "line 11, in ISPT"),
        ('"GROUP","ISPT"', '"GROUP","IPST"', "headings of ISPT"),
        ('"BH1"', '"BH3"', "BH3, BH2"),
    ],
)
def test_a_fault_in_what_is_read_is_named(tmp_path, old, new, words):
    found, said = imported(tmp_path, QUOTED_AGS.replace(old, new), "--hole", "BH1")
    assert (found, words in said) == (None, True)


@pytest.mark.parametrize(
    ("keys", "blows"),
    [
        ({"MAIN": 0, "NPEN": 0, "INC1": 25, "PEN1": 0}, 100),
        ({"NVAL": 0, "SEAT": 25, "NPEN": 40}, 100),
        ({"NPEN": 30, "INC1": 25, "PEN1": 10, "INC3": 50, "PEN3": 20}, 100),
        ({"REP": "N=50 (4,6/50 for 250mm)"}, 60),
        ({"NVAL": "50/200mm"}, 75),
        ({"NVAL": ">50"}, 50),
        ({"REP": "N=12 (1,2/3,3,3,3)"}, 12),
        ({"REP": "1,2/3,3,3,3"}, None),
        ({"NVAL": 50, "NPEN": 0.35}, 75),
        ({"NVAL": 0, "MAIN": 0, "NPEN": 450}, 0),
        ({"NVAL": 0}, 0),
        ({"NVAL": 12, "MAIN": 12, "PEN3": 0, "PEN4": 0}, 12),
        ({"NVAL": 12, "MAIN": 12, "NPEN": 300}, 12),
        ({"NVAL": 41, "MAIN": 14, "NPEN": 450}, 14),
        ({"NVAL": 0, "MAIN": 40}, 0),
        ({"NVAL": 40, "MAIN": 40, "INC3": 1, "INC4": 1, "INC5": 1, "INC6": 1}, 4),
        ({"NVAL": 40, "REP": "N=4 (1,1/1,1,1,1)"}, 4),
        ({"NVAL": 7, "INC1": 2, "INC2": 3, "INC3": 4}, 7),
        ({"NVAL": 60, "MAIN": 60, "NPEN": "300.0"}, 60),
        ({"MAIN": 30, "NPEN": 400, "REP": "N=30 (25 for 100mm/7,7,8,8)"}, 30),
        ({"NVAL": 50, "NPEN": 450, "PEN1": 150, "PEN2": 150, "PEN3": 150}, 50),
        ({"REP": "N60=24"}, None),
        ({"NVAL": "WOH"}, 0),
        ({"NVAL": "50+"}, 50),
        ({"REP": "1,0/1,0,1,1 N=3"}, 3),
        ({"NVAL": 83, "MAIN": 50, "NPEN": 330}, 83),
    ],
)
def test_each_way_of_logging_a_test(tmp_path, keys, blows):
    strata = "GROUP,GEOL\nHEADING,LOCA_ID,GEOL_TOP,GEOL_BASE,GEOL_DESC\nDATA,B,0,4,Loose f.m. SAND"
    headings = ",".join(f"ISPT_{key}" for key in keys)
    values = ",".join(f'"{value}"' for value in keys.values())
    text = f"{strata}\nGROUP,ISPT\nHEADING,LOCA_ID,ISPT_TOP,{headings}\nDATA,B,1,{values}\n"
    (layer,) = imported(tmp_path, text)[0]["soil"]
    assert (layer["name"], layer["kind"], layer.get("N")) == ("Loose f.m. SAND", "sand", blows)


def test_totals_that_leave_out_the_seating_drive(tmp_path):
    text = AGS.replace("4,450,4", "4,300,4").replace("50,350,", "50,300,50")
    assert column(imported(tmp_path, text, "--hole", "BH1")[0], "N") == [4, (50 + 25) / 2]


def test_water_in_a_standpipe_counts(tmp_path):
    readings = "GROUP,MOND\nHEADING,LOCA_ID,MOND_TYPE,MOND_RDNG\n"
    readings += "DATA,BH1,WDEP,DRY\nDATA,BH1,WDEP,0.4\nDATA,BH1,CH4,0.1\nDATA,BH1\n"
    found, said = imported(tmp_path, f"{AGS}DATA,bh1,0.1\n{readings}", "--hole", "BH1")
    assert found["site"]["water_level"] == 0.4
    assert "the tests of bh1 are of no hole" in said


@pytest.mark.parametrize(
    ("readings", "level"),
    [
        (["0,m"], 0),
        (["0.5,mbgl"], 0.5),
        (["0.5,m bgl"], 0.5),
        (["-999,m", "1,m"], 1),
        (["3,ft"], 0.914),
        (["1.5m,"], 1.5),
    ],
)
def test_each_way_of_logging_a_standpipe(tmp_path, readings, level):
    rows = "".join(f"DATA,BH1,WDEP,{reading}\n" for reading in readings)
    text = f"{AGS}GROUP,MOND\nHEADING,LOCA_ID,MOND_TYPE,MOND_RDNG,MOND_UNIT\n{rows}"
    assert imported(tmp_path, text, "--hole", "BH1")[0]["site"]["water_level"] == level


def test_a_continued_line_keeps_its_words_apart(tmp_path):
    text = AGS3.replace('sandy"', 'clay with"').replace("CLAY at 20°", "sandstone fragments")
    assert column(imported(tmp_path, text, "--hole", "BH1")[0], "kind")[0] == "clay"
