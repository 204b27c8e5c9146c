"""A small building in the forms that ST-Bridge 2.0 and 2.1 take, and its SS7 axial forces."""

PLACES = {1: (0, 0), 2: (6000, 0), 3: (0, 5000), 4: (6000, 5000), 5: (3000, 0), 6: (8000, 0)}
SC = 'length_pile="4000" D="600" tc="90" ts="9" strength_pipe="SKK490" strength_concrete="Fc105"'
PHC = 'length_pile="6000" kind="Ｂ種" D="600" t="90"'
BARS = 'D_stirrup="D13" N_stirrup="3" pitch_stirrup="200"'
SECTIONS = {
    "2.0.2": f"""
<StbSecPileProduct id="1" name="P1"><StbSecFigurePileProduct>
<StbSecPileProduct_PHC id_order="2" {PHC}/><StbSecPileProduct_SC id_order="1" {SC}/>
</StbSecFigurePileProduct></StbSecPileProduct>
<StbSecPile_RC id="1" name="場所打ち"><StbSecFigurePile_RC>
<StbSecPile_RC_ExtendedFoot D_axial="1000" D_extended_foot="1400"/></StbSecFigurePile_RC>
<StbSecBarArrangementPile_RC depth_cover="100">
<StbSecBarPile_RC_TopBottom pos="TOP" D_main_circumference_1st="D25" N_main_circumference_1st="20"/>
<StbSecBarPile_RC_TopBottom pos="BOTTOM" D_main_circumference_1st="D25"
 N_main_circumference_1st="12"/></StbSecBarArrangementPile_RC></StbSecPile_RC>
<StbSecBeam_RC id="7" name="FG1"><StbSecFigureBeam_RC>
<StbSecBeam_RC_Straight width="600" depth="1800"/></StbSecFigureBeam_RC>
<StbSecBarArrangementBeam_RC><StbSecBarBeam_RC_Same D_main="D25" N_main_top_1st="4"
 N_main_top_2nd="2" N_main_bottom_1st="5" strength_main="SD345" {BARS}/>
</StbSecBarArrangementBeam_RC></StbSecBeam_RC>""",
    "2.1.0": f"""
<StbSecPilePrecast id="1" name="P1"><StbSecPilePrecastConventional>
<StbSecFigurePilePrecast id_order="2"><StbSecPilePrecast_PHC {PHC}/></StbSecFigurePilePrecast>
<StbSecFigurePilePrecast id_order="1"><StbSecPilePrecast_SC {SC}/></StbSecFigurePilePrecast>
</StbSecPilePrecastConventional></StbSecPilePrecast>
<StbSecPile_RC id="1" name="場所打ち"><StbSecPile_RC_Conventional><StbSecFigurePile_RC>
<StbSecPile_RC_ConventionalStraight D="1000"/></StbSecFigurePile_RC>
<StbSecBarArrangementPile_RC depth_cover="100"><StbSecBarPile_RC_Same D_main="D25" N_main="12"/>
</StbSecBarArrangementPile_RC></StbSecPile_RC_Conventional></StbSecPile_RC>
<StbSecBeam_RC id="7" name="FG1"><StbSecFigureBeam_RC>
<StbSecBeamStraight width="600" depth="1800"/></StbSecFigureBeam_RC>
<StbSecBarArrangementBeam_RC><StbSecBarBeamSimple {BARS}>
<StbSecBarBeamSimpleMain pos="TOP" D="D25" N="4" strength="SD345"/>
<StbSecBarBeamSimpleMain pos="TOP" D="D25" N="2" strength="SD345"/>
<StbSecBarBeamSimpleMain pos="BOTTOM" D="D25" N="5" strength="SD345"/>
</StbSecBarBeamSimple></StbSecBarArrangementBeam_RC></StbSecBeam_RC>""",
}


def axes(group, angle, **lines):
    inner = "".join(
        f'<StbParallelAxis name="{name}"><StbNodeIdList>'
        + "".join(f'<StbNodeId id="{node}"/>' for node in nodes)
        + "</StbNodeIdList></StbParallelAxis>"
        for name, nodes in lines.items()
    )
    return f'<StbParallelAxes group_name="{group}" angle="{angle}">{inner}</StbParallelAxes>'


def stb(version="2.0.2"):
    """Four caps, of which one has two piles and one is sunk, and a girder that cantilevers."""
    nodes = "".join(f'<StbNode id="{n}" X="{x}" Y="{y}" Z="-500"/>' for n, (x, y) in PLACES.items())
    precast = 'id_section="1" kind_structure="PC"'
    piles = [
        f'id_node="1" {precast} level_top="-1000" offset_Y="-900"',
        f'id_node="1" {precast} level_top="-1000" offset_Y="900"',
        f'id_node="2" {precast} level_top="-1000"',
        f'id_node="3" {precast} level_top="-1500"',
        'id_node="4" id_section="1" kind_structure="RC" level_top="-1000" length_all="11000"',
    ]
    girders = "".join(
        f'<StbGirder id="{a}{b}" name="G{a}{b}" id_node_start="{a}" id_node_end="{b}" '
        f'id_section="7" kind_structure="RC" isFoundation="{"false" if a == 4 else "true"}"/>'
        for a, b in ((1, 5), (5, 2), (3, 4), (1, 3), (2, 4), (2, 6), (4, 1))
    )
    return f"""<?xml version="1.0" encoding="Shift_JIS"?>
<ST_BRIDGE version="{version}" xmlns="https://www.building-smart.or.jp/dl">
<StbCommon strength_concrete="FC24"/><StbModel><StbNodes>{nodes}</StbNodes>
<StbAxes>{axes("Y", 0, Y1=[1, 2], Y2=[3, 4])}{axes("X", 270, X1=[1, 3], X2=[2, 4])}</StbAxes>
<StbMembers><StbPiles>{"".join(f'<StbPile id="{n}" {p}/>' for n, p in enumerate(piles))}</StbPiles>
<StbGirders>{girders}</StbGirders></StbMembers>
<StbSections>{SECTIONS[version]}</StbSections></StbModel></ST_BRIDGE>"""


SS7 = """ApName,Super Build／SS7
Version,1. 1. 1.19

name=基礎設計用軸力表
層,X軸,Y軸,符号,N [kN],
,,,,L,L+Ex
<data>
1FL,X1,Y1,F2,1,1,<RE>

name=支持力検討用軸力表
層,X軸,Y軸,符号,杭符号,軸力,
,,,,,L,L+Ex
<unit>,,,,,kN,kN
<data>
1FL,X1,Y1,F2,P1,1200,-300,<RE>
,X2,,F1,P1,700,1500,<RE>
,X1,Y2,F1,P1,650,100,<RE>
,X2,,F1,P2,900,1300,<RE>

name=基礎自重
"""
