"""Where each number stands in the flat arrays that the kernels exchange.

p      one packed scenario: the header, the law, then stage blocks and stress profiles
tb     the spline tables that the stages point into
lv     spectrum levels, rows of (maximum, minimum, count)
st     the state of one run, which can be paused and resumed
hist   history rows
w      scratch

A run passes through stages (embedded, surface, through-wall), each with its own K solution. The crack has up to
three sizes y0, y1, y2, and K is taken at up to four tips:

tip 0  drives y0: the deepest point A, the only tip of a one-tip crack, or an embedded crack's outer tip
tip 1  drives y1 = c: the surface point B, or a through-wall crack at the inner surface
tip 2  drives y2: an embedded crack's inner tip
tip 3  drives y1 where it is faster than tip 1: the outer surface of a through-wall crack, or a tilted crack's far end

For an embedded crack y0 and y2 are measured from its first centre, so a = (y0 + y2) / 2.
"""

# ---- p: header
(
    LAW, RATE_FACTOR, SURFACE_FACTOR, CRITERION, YIELD, FLOW, FAD_MU, FAD_N, STOP_A, STOP_C, STOP_N,
    RETARDATION, RETARD_1, RETARD_2, ZONE, TOLERANCE, MAX_STEP, INCREMENT, EVERY_CYCLE, FIRST_STAGE,
    SEQUENCE, PASS_CYCLES, PRIMARY_MAX, PRIMARY_MIN, PAUSE_GROWTH,
) = range(25)  # fmt: skip
START = 25  # y0, y1, y2
LOAD_MAX, LOAD_MIN = 28, 32  # the extreme load multipliers, for each tip
LEVELS_FROM, LEVELS_TO = 36, 40  # each tip's rows of lv, equal cycles merged; none for constant amplitude
LAW_DATA = 44

WALKER, FORMAN, NASGRO, TABULAR, PIECEWISE = range(5)
LEFM, BS7910, R6 = range(3)
NO_RETARDATION, WILLENBORG, WHEELER, CLOSURE = range(4)
R_DEPENDENT = -1.0  # as SURFACE_FACTOR

# ---- p: a stage block
(
    KIND, TIPS, WALL, WIDTH, RADIUS, CENTRE, TILT_COS, TILT_SIN, TABLE, TABLE_AT, TABLE_WORK, CYCLIC, RESIDUAL,
    WEIGHTED, LIMIT_LOAD, MEMBRANE, BENDING, TOUGHNESS, LAW_KC, END_A, END_C, NEXT, NEXT_INNER,
    MIN_ASPECT, MAX_ASPECT, MIN_A, MAX_A, MIN_C, MAX_C, STAGE_SIZE,
) = range(30)  # fmt: skip

# KIND. Surface cracks come first.
NEWMAN_RAJU, NABAVI, SURFACE_TABLE, LONG_TABLE, COMPACT, BETA, THROUGH_PLATE, THROUGH_TABLE, EMBEDDED = range(9)
# LIMIT_LOAD
(
    NO_LIMIT, PLATE_SURFACE, PLATE_THROUGH, BEAM, AXIAL_SURFACE, AXIAL_THROUGH, AXIAL_LONG,
    ROUND_SURFACE, ROUND_THROUGH, ROUND_LONG, BURIED,
) = range(11)  # fmt: skip

# ---- p: a stress profile, c0 + c1 x + q2 / r^2 + q3 / r^3 + ln log(r) with r = R0 + SIGN x, plus pieces
C0, C1, Q2, Q3, LN, R0, SIGN, GLOBAL, POINTS, PIECES, PROFILE_SIZE = range(11)
PIECE_FROM, PIECE_TO, PIECE_SIZE = 5, 6, 7  # a piece has C0..LN too

# ---- tb: a table's header. Axes are (intervals, breakpoints, 16 basis coefficients an interval).
AXIS_R, AXIS_U, AXIS_V, VALUES, COUNT_U, COUNT_V, ASPECT_OFFSET, DEPTH_OFFSET, DEPTH_POLE, TABLE_HEAD = range(10)
COLUMNS = 10  # log g0, then g1, g2, g3 and global bending over g0; at two points

# ---- st
(
    CAUSE, PHASE, STAGE, CYCLES, STEP, STEPS, REJECTED, ROWS, SPACING, ROW_SIZE, VISITED, OUTSIDE, LEVEL, LEVEL_DONE,
    MAY_SMOOTH, TARGET, SAVED_CYCLES, SAVED_OUTSIDE, IDLE_PASSES, QUIET_PASSES, PAUSE_SIZE, NEXT_STEP,
) = range(22)  # fmt: skip
SIZE, SAVED_SIZE, GROWN, PASS_GROWN = 22, 25, 28, 31  # three numbers each
OVERLOAD = 34  # for each tip: K, the zone's far end, the zone's size
LOG = 46  # one record for each stage visited
LOG_STAGE, LOG_CAUSE, LOG_CYCLES, LOG_OUTSIDE, LOG_Y, LOG_SIZE = 0, 1, 2, 3, 4, 7
STATE_SIZE = LOG + 3 * LOG_SIZE

FRESH, ENTER, SMOOTH, COUNTING = range(4)  # PHASE
(
    RUNNING, REACHED_A, REACHED_C, REACHED_N, BREAKTHROUGH, OUT_OF_RANGE, COLLAPSE, ARREST, STALLED, SWITCH,
    FRACTURE,  # plus the tip's number
) = range(11)  # fmt: skip

# ---- hist
ROW_CYCLES, ROW_STAGE, ROW_Y, ROW_KMAX, ROW_KMIN, ROW_RATE, ROW_REFERENCE, ROW_WIDTH = 0, 1, 2, 5, 9, 13, 16, 17

# ---- w
K_UNIT, K_RESIDUAL, RATE, REFERENCE_STRESS, SPENT, REGIME, LOOKUP, SLOPES, TIP = 0, 4, 8, 11, 12, 13, 14, 24, 56
# A tip: K for unit stress, for stress x, and for unit global bending; then its weight function, a polynomial in u
# along x = TIP_X + TIP_LENGTH u^2 (and along its mirror image too where TIP_MIRROR is set).
TIP_K0, TIP_K1, TIP_GLOBAL, TIP_X, TIP_LENGTH, TIP_MIRROR, TIP_WEIGHT, TIP_SIZE = 0, 1, 2, 3, 4, 5, 8, 16
WORK_SIZE = TIP + 4 * TIP_SIZE  # the reduced tables follow
