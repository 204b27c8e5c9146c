"""Soil names. The expected kinds are model-labelled."""

from itertools import product

import pytest

from workflows.inputs.logs.kinds import Reading, read_name

CLEAR = {
    "clay": "砂利・礫混り粘土|礫混じり砂質粘土|崩積土（礫混り粘土）|火山灰質粘性土|関東ロ－ム|粘 土"
    "|沖積粘土層(Ac1)|含礫粘土|砂を挟む粘土|有機質粘土|腐植物混じり粘土|粘質土|砂礫まじりねんど"
    "|粘土（砂混じり）|粘性土(シルト)|砂・シルト質粘土|崖錐堆積物【砂岩礫混入粘土】|粘土～礫混じり粘土"
    "|silty clay|Stiff BOULDER CLAY|SANDY CLAY WITH GRAVEL|Firm grey with orange mottling CLAY"
    "|Soft CLAY with SANDSTONE fragments|Soft clay, some sand, trace gravel"
    "|Soft grey CLAY. At 3.00m: sandstone cobble|Stiff CLAY. Fissures: infilled with sand"
    "|MERCIA MUDSTONE GROUP. Soft red CLAY|Grey, with sand partings, CLAY"
    "|Soft red MARL with SANDSTONE bands"
    "|Soft CLAY with thin sand beds. Gravel at base|SOFT CLAY MARINE DEPOSIT. SAND partings"
    "|Soft sandy clay gravel is fine to coarse of flint",
    "silt": "砂利・礫混りシルト|ｼﾙﾄ|砂質しると|固結シルト|貝殻、砂混りシルト|砂質シルト①|シルト質土"
    "|砂混じり・粘土質シルト|V. soft sandy SILT. Sand is fine",
    "sand": "シルト質砂|砂質土|シルト質細～中砂|砂利・礫混り砂|細砂～粗砂|まさ土|真砂|ｼﾙﾄ･ﾚｷ混り砂"
    "|マサ(風化花崗岩)|花崗岩質砂|シルト粘土混じり砂|コンクリート片混じり砂|洪積層：礫交じり砂質土"
    "|Loose f.m. SAND|Med. dense SAND (LONDON CLAY FORMATION)|LONDON CLAY FORMATION: dense SAND"
    "|Dense SAND. WEALD CLAY|Brown silt-sized quartz SAND|sand with clay infill",
    "gravel": "礫質土|玉石混り礫質土|粘土・玉石混り砂礫|シルト混じり砂礫|岩塊|砂れき|砂　礫"
    "|段丘礫層|砂岩礫|玉石(花崗岩)|粘土質砂礫|砂礫質土"
    "|Angular sandstone GRAVEL of chalk|COBBLES and BOULDERS",
    "rock": "風化粘板岩|砂岩|シルト岩|砂岩・頁岩互層|凝灰角礫岩|砂質泥岩|ﾁｬｰﾄ|軟岩Ⅰ"
    "|Weak SANDSTONE with CLAY bands|Strong LIMESTONE. No recovery at 8.1m|角礫状凝灰岩|CHALK MARL"
    "|Strong SANDSTONE. Joints open (clay fill)|Slightly decomposed GRANITE. Joints clay coated"
    "|Very weak MUDSTONE. Firm clay infill on joints",
    "organic": "腐植土|高有機質土|シルト質腐植土|砂混じりピート|腐食土|黒ぼく|Spongy PEAT|泥炭質土",
    "fill": "盛土・砂|埋土（砂）|盛土・礫混じり粘土|砂礫(埋め戻し土)|旧耕作土|コンクリート"
    "|MADE GROUND: firm CLAY|Brown SAND. (MADE GROUND)|Topsoil"
    "|Loose SAND. (Made ground)|GRAVEL of brick (Fill)|Reinforced CONCRETE|Landfill|がれき|残土",
}
DOUBTFUL = {
    "clay": "粘土・砂互層|粘土と砂の互層|砂岩・粘土互層|粘土質|粘土・砂混じり|岩屋層・粘土"
    "|Interbedded SAND and CLAY|MUDSTONE recovered as stiff CLAY"
    "|粘土/シルト質砂|粘土とシルト質砂|粘土および礫混り砂|粘土ー砂|粘土−砂|粘土　砂"
    "|粘土(上部)砂(下部)|粘土状風化岩|Soft clay with occasional COBBLES"
    "|Weathered MUDSTONE. Recovered as soft CLAY|MERCIA MUDSTONE - soft red clay|粘土や砂"
    "|MUDSTONE - soft red clay, fractured|Completely to highly weathered Mudstone. Red CLAY",
    "organic": "砂礫・腐植土互層|Dense SAND interbedded with soft PEAT|Interbedded SAND with PEAT",
    "silt": "シルト砂互層|砂・シルト|砂質シルト～シルト質砂|シルト質砂・砂質シルト"
    "|シルト・シルト質砂|シルトと砂|Structureless CHALK composed of sandy SILT",
    "sand": "強風化花崗岩（マサ）|砂～砂礫|SAND and GRAVEL|砂・シルト互層|砂泥互層"
    "|砂・礫混じり粘土互層|腐植土・シルト質砂|強風化花崗岩(まさ状)"
    "|Completely decomposed GRANITE (silty fine SAND)",
    "gravel": "泥岩（角礫状）|角礫状に破砕された泥岩",
    "other": "礫混じり土砂|玉石混じり土|花崗岩風化土|岩錐堆積物|花崗岩(土砂状)|空洞（石灰岩）"
    "|Highly decomposed GRANITE|LIMESTONE (no recovery)|Soft TILL with SANDSTONE fragments"
    "|Void in LIMESTONE|空洞|崖錐堆積物|土砂|No recovery|",
}


def pairs(names):
    return [(name, kind) for kind, listed in names.items() for name in listed.split("|")]


@pytest.mark.parametrize(("name", "kind"), pairs(CLEAR))
def test_a_clear_name(name, kind):
    assert read_name(name) == Reading(kind)


@pytest.mark.parametrize(("name", "kind"), pairs(DOUBTFUL))
def test_a_doubtful_name_is_said_to_be(name, kind):
    reading = read_name(name)
    assert (reading.kind, bool(reading.doubt)) == (kind, True)


def test_no_modifier_changes_the_main_soil():
    mains = {"粘土": "clay", "ｼﾙﾄ": "silt", "中砂": "sand", "砂礫": "gravel", "腐植土": "organic"}
    mixed = ["", "礫混じり", "砂・シルト混り", "粘土、玉石まじり", "岩片・砂を含む"]
    for prefix, admixture, quality, (main, kind), form in product(
        ["", "沖積", "第2 ", "Dg層・"],
        mixed,
        ["", "砂質", "粘土質", "有機質"],
        mains.items(),
        ["{}", "{}層", "崖錐（{}）", "{}(N値大)"],
    ):
        name = form.format(prefix + admixture + quality + main)
        assert read_name(name) == Reading(kind), name
