"""The columns of each kind of table, and the headers that name them."""

from dataclasses import dataclass, replace


@dataclass(frozen=True)
class Column:
    """A column. `unit` is None for text and "" for a pure number; spaces part the `headers`."""

    key: str
    unit: str | None
    headers: str = ""
    required: bool = False
    #: Columns of one quantity, such as x and y, share a unit that is stated for only one.
    quantity: str = ""
    #: The name of the load whose forces it holds, which is then its only header.
    title: str = ""

    @property
    def is_listed(self) -> bool:
        """Whether a message names it among the possible columns."""
        return bool(self.key) and not self.title


#: A number whose unit is settled later, by the key that it goes to.
ANY_UNIT = "?"
#: Columns that are known to carry nothing needed.
NUMBERING = "no # number 番号"
REMARKS = f"{NUMBERING} 項番 層番号 remarks remark note notes comment memo 備考 メモ 記事"
#: What may stand beside a load's name, over its axial forces.
AXIAL_WORDS = "軸力|axial|axial force"

_DEPTH = "depth z 深度 深さ"
_TOP = "top from 上端 上端深度"
_THICKNESS = "thickness layerthickness 層厚 厚さ 地層厚"
_Y = "y displacement deflection 変位 変位量 水平変位 水平変位量 たわみ"
_SHEAR = "shear h q force lateralload headshear 水平力 水平荷重 せん断力 杭頭せん断力"
_MOMENT = "moment m bendingmoment モーメント 曲げモーメント 杭頭モーメント"
_AXIAL = "n axialforce 軸力 鉛直力 鉛直荷重"
_FINES = "finescontent 細粒分 細粒分含有率"
_LOAD_NAME = "case loadcase load 荷重名 荷重ケース ケース ケース名"

SOIL = (
    Column(
        "bottom",
        "m",
        f"bottomdepth base to 下端 下端深さ 層下端深度 下端深度 {_DEPTH}",
        required=True,
        quantity="depth",
    ),
    Column("name", None, "layer soil layername description 名称 名前 土質 土質名 地層 地層名 層名"),
    Column("kind", None, "type soilkind soiltype 種別 土質区分 区分 分類"),
    Column("E", "kPa", "modulus youngsmodulus e0 変形係数 ヤング係数 ヤング率 弾性係数"),
    Column("N", "", "nvalue spt sptn n値 平均n値"),
    Column("nu", "", "ν poisson poissonsratio poissonratio ポアソン比"),
    Column(
        "effective_weight", "kN/m^3", "γ' effectiveunitweight 有効単位体積重量 水中単位体積重量"
    ),
    Column("unit_weight", "kN/m^3", "γ γt 単位体積重量 湿潤単位体積重量"),
    Column("density", "t/m^3", "ρ 密度 湿潤密度"),
    Column("damping", "", "減衰定数"),
    Column("phi", "deg", "φ frictionangle 内部摩擦角 せん断抵抗角"),
    Column("cu", "kPa", "c su cohesion undrainedstrength 粘着力 非排水せん断強さ 非排水せん断強度"),
    Column("qc", "kPa", "コーン支持力 コーン貫入抵抗"),
    Column("Vs", "m/s", "shearwavevelocity s波速度 せん断波速度"),
    Column("G0", "kPa", "gmax 初期せん断剛性 初期せん断弾性係数"),
    Column("gamma_r", "", "γr referencestrain 基準ひずみ 規準ひずみ"),
    Column("assumed_weight", "kN/m^3"),
    Column("fines", "percent", _FINES),
    Column("age", None, "地質時代 地質年代 年代"),
    Column("spring.model", None, "spring ばね ばねモデル"),
    Column("spring.k", ANY_UNIT, "k kh 地盤反力係数 水平地盤反力係数"),
    Column("", None, "土質記号 記号 色調"),
    Column("", None, f"{_TOP} {_THICKNESS}"),
)
#: The same table with thicknesses, which may stand in for the bottoms.
SOIL_BY_THICKNESS = (
    Column("thickness", "m", _THICKNESS, True),
    Column("top", "m", _TOP, quantity="depth"),
    replace(SOIL[0], required=False),
    *SOIL[1:-1],
)
SOIL_WITH_BOTH = (*(replace(each, required=False) for each in SOIL_BY_THICKNESS[:2]), *SOIL[:-1])
LOADS = (
    Column("name", None, f"{_LOAD_NAME} 名称 名前", True),
    Column("shear", "kN", _SHEAR),
    Column("moment", "kN*m", _MOMENT),
    Column("axial", "kN", _AXIAL, quantity="axial"),
    Column("displacement", "m", "headdisplacement 強制変位 杭頭変位"),
    Column("term", None, "duration 荷重種別 荷重期間 期間 長短期"),
    Column("direction", None, "方向 加力方向"),
    Column("ground", None, "地盤変位"),
    Column("earthquake", None, "地震 地震動"),
    Column("inertia_factor", "", "慣性力係数"),
    Column("ground_factor", "", "地盤変位係数"),
    Column("axial_table", None, "軸力表"),
    Column("beam_table", None, "梁応力表"),
    Column("height", "m", "作用高さ 加力高さ 重心高さ"),
    Column("at_x", "m", "作用位置x 加力位置x 重心x", quantity="plan"),
    Column("at_y", "m", "作用位置y 加力位置y 重心y", quantity="plan"),
)
_PILE_NAME = Column(
    "name", None, "pile pilename pileno id 名称 名前 杭 杭名 杭名称 杭番号 杭no", True
)
PILES = (
    _PILE_NAME,
    Column("x", "m", "x座標 座標x", required=True, quantity="plan"),
    Column("y", "m", "y座標 座標y", required=True, quantity="plan"),
    Column("type", None, "piletype 種別 杭種 杭種別 符号 杭符号 タイプ 杭タイプ"),
    Column("multiplier", "", "pmultiplier 群杭係数 低減係数"),
    Column("spacing", "m", "杭間隔 前方杭間隔"),
    Column("footing", None, "cap pilecap 基礎 基礎名 フーチング パイルキャップ"),
    Column("diameter", ANY_UNIT, "d pilediameter 径 直径 杭径"),
    Column("length", ANY_UNIT, "l pilelength 長さ 杭長"),
    Column("", None, "基礎符号"),
)
AXIAL_FORCES = (
    _PILE_NAME,
    Column("axial", "kN", _AXIAL, quantity="axial"),
    Column("load", None, _LOAD_NAME),
    Column("", None, "x y x座標 y座標 type 符号 杭符号 杭種 diameter 杭径 length 杭長"),
    Column("", None, "本数 x通り y通り 通り 基礎符号"),
)
WALLS = (
    Column("from", None, "start pile1 始点 始端 杭1", True),
    Column("to", None, "end pile2 終点 終端 杭2", True),
)
BEAMS = (
    *WALLS,
    Column("width", "m", "b 幅 梁幅"),
    Column("depth", "m", "d せい 梁せい"),
    Column("cover", "m", "dt"),
    Column("top", None, "topbars 上端筋"),
    Column("bottom", None, "bottombars 下端筋"),
    Column("stirrups", None, "stirrup あばら筋 スターラップ"),
)
BEAM_FORCES = (
    *WALLS,
    Column("start_moment", "kN*m", "始端m 始端モーメント 左端m 左端モーメント", True, "moment"),
    Column("end_moment", "kN*m", "終端m 終端モーメント 右端m 右端モーメント", True, "moment"),
    Column("middle_moment", "kN*m", "中央m 中央モーメント", quantity="moment"),
    Column("shear", "kN", "q せん断力", True),
    Column("load", None, _LOAD_NAME),
)
GROUND = (
    Column("depth", "m", _DEPTH, True),
    Column("displacement", "m", f"ground grounddisplacement 地盤変位 地盤変位量 {_Y}", True),
)
SPT = (
    Column("depth", "m", f"{_DEPTH} 試験深度", True),
    Column("N", "", "nvalue spt sptn blows n値", True),
    Column("fines", "percent", f"fc {_FINES}"),
)
PY_CURVES = (
    Column("depth", "m", _DEPTH),
    Column("y", "m", _Y, True),
    Column("p", "kN/m", "reaction 地盤反力 反力", True),
)
MOMENT_CURVATURE = (
    Column("curvature", "1/m", "phi φ 曲率", True),
    Column("moment", "kN*m", _MOMENT, True),
)
GAUGES = (
    Column("depth", "m", _DEPTH, True),
    Column("moment", "kN*m", _MOMENT, True),
    Column("", None, "gauge gage ゲージ ゲージno ゲージ番号"),
)
LOAD_TEST = (
    Column("shear", "kN", f"load p 荷重 {_SHEAR}", True),
    Column("displacement", "m", f"headdisplacement 杭頭変位 {_Y}", True),
)
RECORD = (
    Column("time", "s", "t 時間 時刻", True),
    Column("acceleration", "m/s^2", "a acc accel 加速度", True),
)
LIQUEFACTION = (
    Column("displacement", "m", _Y, True),
    Column("ru", "", "porepressureratio 過剰間隙水圧比", True),
    Column("k_h", "kN/m^3", "k 地盤反力係数 水平地盤反力係数", True),
)
